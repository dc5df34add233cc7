namespace MiniLanguage;

[Production("name")]
public sealed partial class Variable([Token(Identifier.Pattern)] string name)
{
    [Location] public partial SourceSpan Span { get; init; }

    [Inherited(Copy = true, Keep = false)] public partial SymbolTable Scope { get; }

    [Synthesized(Keep = false)] public partial Symbol? Declaration { get; }

    [Synthesized(Keep = false)] public partial int Address { get; }

    private void Semantics(Rules r)
    {
        r.Define(Declaration, () => Scope.Find(name));
        r.Define(Address, () => Declaration?.Address ?? 0);
        r.Contribute((Program p) => p.Errors, () => new CompileError(Span, $"The variable '{name}' is not declared."), when: () => Declaration is null);
    }
}

[Production("name")]
public sealed partial class LabelDefinition([Token(Identifier.Pattern)] string name)
{
    [Location] public partial SourceSpan Span { get; init; }

    [Inherited(Copy = true, Keep = false)] public partial int Start { get; }

    [Synthesized] public partial Rope<Symbol> Labels { get; }

    private void Semantics(Rules r) => r.Define(Labels, () => Rope.Of(new Symbol(name, Start, Span)));
}

[Production("name")]
public sealed partial class LabelUse([Token(Identifier.Pattern)] string name)
{
    [Location] public partial SourceSpan Span { get; init; }

    [Inherited(Copy = true, Keep = false)] public partial SymbolTable Targets { get; }

    [Synthesized] public partial Symbol? Definition { get; }

    [Synthesized] public partial int Target { get; }

    private void Semantics(Rules r)
    {
        r.Define(Definition, () => Targets.Find(name));
        r.Define(Target, () => Definition?.Address ?? 0);
        r.Contribute((Program p) => p.Errors, () => new CompileError(Span, $"The label '{name}' is not declared in this block."), when: () => Definition is null);
    }
}
