// Turns rustdoc's JSON into lines of Rust that compile only while each public item keeps its path and signature.
import { Signatures } from './signatures.js';

const kindOf = (item) => Object.keys(item.inner)[0];
/** A signal has only ever held values that are `Shareable`, whether or not its type says so. */
const bounded = (code) => code.replace(/^fn check<T(: 'static)?>(?=\(value: team_console::(browser::signal|prelude)::)/, "fn check<T: Send + Sync + 'static>");
const check = (code) => `const _: () = { ${bounded(code)} };`;
const constant = (type, path) => `fn check() -> ${type.replace(/&(?!')/g, "&'static ")} { ${path} }`;
const UNCHECKED_TRAITS = ['Freeze', 'RefUnwindSafe', 'StructuralPartialEq', 'Unpin', 'UnsafeUnpin', 'UnwindSafe'];

/** Every public path, each with its item. The item is missing where another crate defines it. */
function publicPaths(index, module, path) {
  return module.inner.module.items.flatMap((id) => {
    const { name, inner: { use } } = index[id];
    const item = use ? index[use.id] : index[id];
    if (use?.is_glob) return item ? publicPaths(index, item, path) : [];
    const own = `${path}::${use?.name ?? name}`;
    return [[own, item], ...(item?.inner.module ? publicPaths(index, item, own) : [])];
  });
}

export function checksOf(crate) {
  const paths = publicPaths(crate.index, crate.index[crate.root], 'team_console');
  const firstPaths = new Map(paths.filter(([, item]) => item).reverse().map(([path, item]) => [item.id, path]));
  const writer = new CheckWriter(crate.index, new Signatures(crate, firstPaths));
  return [...new Set(paths.flatMap(([path, item]) => [`use ${path} as _;`, ...(item ? writer.item(path, item).map(check) : [])]))];
}

class CheckWriter {
  constructor(index, rust) {
    Object.assign(this, { index, rust });
  }

  item(path, item) {
    const [kind, rust] = [kindOf(item), this.rust];
    const inner = item.inner[kind];
    if (kind === 'function') return [this.call(path, inner)];
    if (kind === 'constant') return [constant(rust.type(inner.type), path)];
    if (kind === 'module') return [];
    if (kind === 'trait') return this.trait(path, inner);

    const own = path + rust.arguments(inner.generics);
    const header = (result = '') => `fn check${rust.parameters(inner.generics)}(value: ${own})${result}${rust.bounds(inner.generics)}`;
    if (kind === 'type_alias') return [`${header(` -> ${rust.type(inner.type)}`)} { value }`];
    const shapes = kind === 'enum' ? inner.variants.map((id) => this.shape(`${path}::${this.index[id].name}`, this.index[id].inner.variant.kind)) : [this.shape(path, inner.kind)];
    return [`${header()} { match value { ${shapes.join(' ')} } }`, ...inner.impls.flatMap((id) => this.implementation(this.index[id].inner.impl))];
  }

  /** A match arm that names each public field with its type. It has no `..` where a program could build the value. */
  shape(path, kind) {
    const { fields = kind.tuple ?? [], has_stripped_fields: hasPrivate } = kind.plain ?? kind.struct ?? {};
    const known = fields.filter((id) => id !== null).map((id) => this.index[id]);
    const pattern = [...known.map(({ name }) => `${name}: field_${name}`), ...(hasPrivate || known.length < fields.length ? ['..'] : [])];
    const types = known.map(({ name, inner }) => `let _: ${this.rust.type(inner.struct_field)} = field_${name};`);
    return `${path} { ${pattern.join(', ')} } => { ${types.join(' ')} }`;
  }

  implementation({ trait, for: owner, items, generics, blanket_impl: isBlanket, is_negative: isNegative }) {
    if (isBlanket || isNegative || UNCHECKED_TRAITS.includes(trait?.path)) return [];
    const rust = this.rust.within(owner);
    const type = rust.type(owner);
    if (trait) return [`fn check${rust.parameters(generics)}(value: ${type}) -> impl ${rust.path(trait)}${rust.bounds(generics)} { value }`];
    return items.map((id) => this.index[id]).map(({ name, inner }) => {
      if (inner.assoc_const) return constant(rust.type(inner.assoc_const.type), `<${type}>::${name}`);
      return this.call(`<${type}>::${name}`, inner.function, rust, generics);
    });
  }

  /** A function with the released signature, which hands its arguments on. */
  call(path, { sig, generics, header }, rust = this.rust, outer = undefined) {
    const names = sig.inputs.map((_, position) => `a${position}`);
    const { inputs, output, lifetimes } = rust.signature(sig);
    const typed = inputs.map((type, position) => `${names[position]}: ${type}`);
    const head = `${header.is_async ? 'async ' : ''}fn check${rust.parameters(outer, generics, lifetimes)}(${typed.join(', ')})`;
    return `${head}${output}${rust.bounds(outer, generics)} { ${path}(${names.join(', ')})${header.is_async ? '.await' : ''} }`;
  }

  /** A type that implements the trait as a program would have. */
  trait(path, { items }) {
    if (items.length === 0) return [`fn check<T: ${path}>() {}`];
    const method = ({ name, inner: { function: { sig } } }) => {
      const inputs = sig.inputs.map(([input, type]) => `${input === 'self' ? 'self' : '_'}: ${this.rust.type(type)}`);
      return `fn ${name}(${inputs.join(', ')})${sig.output ? ` -> ${this.rust.type(sig.output)}` : ''} { loop {} }`;
    };
    const methods = items.map((id) => this.index[id]);
    const required = methods.filter(({ inner }) => !inner.function.has_body);
    return [methods, required].map((some) => `struct Program; impl ${path} for Program { ${some.map(method).join(' ')} }`);
  }
}
