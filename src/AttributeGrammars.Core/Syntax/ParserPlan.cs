using AttributeGrammars.Core.Model;
using AttributeGrammars.Core.Syntax.Engine;
using AttributeGrammars.Core.Syntax.Notation;
using AttributeGrammars.Core.Syntax.Scanning;
using AttributeGrammars.Core.Syntax.Tables;

namespace AttributeGrammars.Core.Syntax;

/// <summary>A start symbol's scanner and parser, or why there are none.</summary>
/// <param name="Grammar">The productions that the parser can reach.</param>
/// <param name="Findings">All that is wrong with them, conflicts included.</param>
internal sealed record ParserPlan(WrittenGrammar Grammar, IReadOnlyList<Finding> Findings)
{
    public SyntaxType Start => Grammar.Symbols.First();

    public Lexicon? Lexicon { get; init; }

    public Scanner? Scanner { get; init; }

    /// <summary>Null if a mistake kept the table from being built. It may have conflicts.</summary>
    public ParseTable? Table { get; init; }

    /// <summary>Null if the direct-coded parser will do, or there is none.</summary>
    public EnginePlan? Engine { get; init; }

    /// <summary>In an incremental grammar without Recover: the same parser with it, for documents.</summary>
    public ParserPlan? Recovering { get; init; }

    public bool IsUsable => Table is { Conflicts.Count: 0 };

    /// <summary>The names of the members that the start symbol is to get, but has taken for its own.</summary>
    public IEnumerable<string> TakenNames => Start.Syntax.TakenNames.Where(name => name != "Open" || Grammar.Source.Incremental);

    public static ParserPlan Build(SyntaxGrammar source, CancellationToken cancellation = default)
    {
        var plan = BuildOne(source, cancellation);
        if (source is not { Incremental: true, Recover: false } || !plan.IsUsable)
        {
            return plan;
        }

        // The engine's scanner is larger, and may be too large.
        var recovering = BuildOne(source with { Recover = true }, cancellation);
        return plan with { Recovering = recovering, Findings = recovering.IsUsable ? plan.Findings : recovering.Findings };
    }

    /// <summary>The table with markers before these children, or null if they add a conflict.</summary>
    public ParseTable? WithMarkers(ISet<(string Production, string Parameter)> markers, CancellationToken cancellation) =>
        markers.Count == 0 ? Table
        : Table is { OverturnsPrecedence: true } ? null
        : new ParseTableBuilder(Grammar, Lexicon!, Scanner!, cancellation).WithMarkers(markers);

    private static ParserPlan BuildOne(SyntaxGrammar source, CancellationToken cancellation)
    {
        List<Finding> findings = [];
        var grammar = new WrittenGrammar(source, findings);
        var lexicon = new Lexicon(grammar, findings);
        findings.AddRange(OptionChecks.Of(grammar));
        var ofProductions = grammar.Productions.SelectMany(production => production.Type.Syntax.Findings);
        var hasMistakes = findings.Concat(ofProductions).Any(finding => finding.Problem.IsError());
        if (hasMistakes || Scanner.Build(lexicon.Terminals, grammar.NeedsEngine, findings, cancellation) is not { } scanner)
        {
            return new ParserPlan(grammar, findings);
        }

        var table = new ParseTableBuilder(grammar, lexicon, scanner, cancellation).Build(findings);
        var contexts = source.Contextual ? new TokenContexts(table, lexicon) : null;
        findings.AddRange(scanner.Overlaps.Findings((one, other) => contexts?.Compete(one, other) ?? true));
        findings.AddRange(table?.Conflicts.Select(conflict => conflict.Finding) ?? []);
        var engine = grammar.NeedsEngine && table is { Conflicts.Count: 0 } ? new EnginePlan(grammar, lexicon, scanner, table) : null;
        return new ParserPlan(grammar, findings) { Lexicon = lexicon, Scanner = scanner, Table = table, Engine = engine };
    }
}
