//! What the user operates.

mod button;
mod form;
pub(crate) mod inputs;
pub(crate) mod menu;

pub(crate) use self::{
    button::{Button, ButtonVariant, LinkButton},
    form::{Form, FormField, Hint, LabelPlace},
    inputs::{
        BoundInput, Checkbox, Choices, Input, SearchField, Select, TextArea, TokenInput, ToolbarSelect, WithUnit,
    },
    menu::{FoldedOnPhone, Menu},
};
