// Writes rustdoc's types and generics as Rust source.

/** rustdoc names a type of another crate by where it is defined, which may be a private module. */
const PUBLIC_PATHS = [
  [/^(core|alloc)::/, 'std::'],
  [/^std::(ops|future|iter|collections)::(\w+::)+/, 'std::$1::'],
  [/^web_sys::features::\w+::/, 'web_sys::'],
  [/^futures_core::future::/, 'futures::future::'],
  [/^(tachys|reactive_graph)::(\w+::)+/, 'leptos::prelude::'],
  [/^leptos::prelude::(\w*WriteGuard)$/, 'leptos::reactive::signal::guards::$1'],
];

export class Signatures {
  /** `ownPaths` has the public path of each item of the crate, by id. `self` is the type that `Self` stands for. */
  constructor(crate, ownPaths, self) {
    Object.assign(this, { crate, ownPaths, self });
  }

  within = (self) => new Signatures(this.crate, this.ownPaths, self);

  path({ id, args }) {
    const defined = () => PUBLIC_PATHS.reduce((path, [from, to]) => path.replace(from, to), this.crate.paths[id].path.join('::'));
    const path = this.ownPaths.get(id) ?? defined();
    if (args?.parenthesized) return `${path}(${this.list(args.parenthesized.inputs)})${this.result(args.parenthesized.output)}`;
    const { args: given = [], constraints = [] } = args?.angle_bracketed ?? {};
    const all = [
      ...given.map((one) => one.lifetime ?? this.type(one.type)),
      ...constraints.map(({ name, binding }) => `${name} = ${this.type(binding.equality.type)}`),
    ];
    return all.length ? `${path}<${all.join(', ')}>` : path;
  }

  list = (types) => types.map((type) => this.type(type)).join(', ');
  result = (type) => (type ? ` -> ${this.type(type)}` : '');
  traits = (bounds) => bounds.filter((bound) => !bound.use).map((bound) => bound.outlives ?? this.path(bound.trait_bound.trait)).join(' + ');

  type(type) {
    const [[kind, inner]] = Object.entries(type);
    switch (kind) {
      case 'primitive': return inner;
      case 'generic': return inner === 'Self' && this.self ? this.type(this.self) : inner;
      case 'resolved_path': return this.path(inner);
      case 'tuple': return `(${this.list(inner)})`;
      case 'slice': return `[${this.type(inner)}]`;
      case 'array': return `[${this.type(inner.type)}; ${inner.len}]`;
      case 'impl_trait': return `impl ${this.traits(inner)}`;
      case 'dyn_trait': return `dyn ${[...inner.traits.map(({ trait }) => this.path(trait)), ...(inner.lifetime ? [inner.lifetime] : [])].join(' + ')}`;
      case 'borrowed_ref': return `&${inner.lifetime ? `${inner.lifetime} ` : ''}${inner.is_mutable ? 'mut ' : ''}${this.type(inner.type)}`;
      case 'function_pointer': return `fn(${this.list(inner.sig.inputs.map(([, input]) => input))})${this.result(inner.sig.output)}`;
      default: throw new Error(`No rule writes a type of the kind ${kind}`);
    }
  }

  /** A method's result borrows from `&self` without saying so. A free function has to say it. */
  signature({ inputs, output }) {
    const written = { inputs: inputs.map(([, type]) => this.type(type)), output: this.result(output) };
    const receiver = inputs[0]?.[0] === 'self' ? inputs[0][1].borrowed_ref : undefined;
    if (!receiver || receiver.lifetime) return written;
    const named = (text) => text.replace(/&(?!')/g, "&'this ").replaceAll("'_", "'this");
    const [own, ...others] = written.inputs;
    const lifetimes = { params: [{ name: "'this", kind: { lifetime: {} } }], where_predicates: [] };
    return { inputs: [own.replace('&', "&'this "), ...others], output: named(written.output), lifetimes };
  }

  /** Lifetimes first, and without those that stand for an `impl Trait`. */
  declared(...generics) {
    const all = generics.flatMap((one) => one?.params ?? []).filter(({ name, kind }) => !kind.type?.is_synthetic && name !== "'_");
    return [...all.filter(({ kind }) => kind.lifetime), ...all.filter(({ kind }) => kind.type)];
  }

  arguments = (generics) => angled(this.declared(generics).map(({ name }) => name));
  parameters = (...generics) => angled(this.declared(...generics).map(({ name, kind }) => (kind.type?.bounds.length ? `${name}: ${this.traits(kind.type.bounds)}` : name)));

  bounds(...generics) {
    const all = generics.flatMap((one) => one?.where_predicates ?? []).map(({ bound_predicate: { type, bounds } }) => `${this.type(type)}: ${this.traits(bounds)}`);
    return all.length ? ` where ${all.join(', ')}` : '';
  }
}

const angled = (items) => (items.length ? `<${items.join(', ')}>` : '');
