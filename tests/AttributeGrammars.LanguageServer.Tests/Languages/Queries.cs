namespace AttributeGrammars.Tests.Editors.Queries;

// It needs GLR and contextual scanning, has no printer and no rule, and its constructors and hooks refuse some texts.
[Grammar(Incremental = true, Parser = ParserKind.Glr, Scanning = ScanningMode.Contextual, IgnoreCase = true), Production("{Queries}")]
public sealed partial record Script(IReadOnlyList<Query> Queries);

[Nonterminal]
public abstract partial record Query;

[Production("Source '.' 'select' Variable ';'")]
public sealed partial record Selection(Table Source, Variable Variable) : Query;

[Production("Source '.' 'show' ';'")]
public sealed partial record Showing(View Source) : Query;

[Production("Name")]
public sealed partial record Table([Token("[a-z]+")] string Name);

[Production("Name")]
public sealed partial record View([Token("[a-z]+")] string Name);

[Production("Name")]
public sealed partial record Variable
{
    public Variable([Token(@"\$[a-z]+")] string name) => Name = name switch
    {
        "$refused" => throw new FormatException("This one is refused."),
        "$fatal" => throw new InvalidOperationException("The constructor broke."),
        _ => name,
    };

    public string Name { get; }
}
