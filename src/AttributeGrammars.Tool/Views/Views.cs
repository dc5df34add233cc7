using AttributeGrammars.Core.Lowering;
using AttributeGrammars.Core.Model;
using AttributeGrammars.Tool.Graphs;

namespace AttributeGrammars.Tool.Views;

/// <summary>All that any format shows of a grammar.</summary>
/// <param name="Subject">The type that stands for it.</param>
/// <param name="Name">That type's, in full if another type has the name too.</param>
/// <param name="Class">What follows "The grammar is".</param>
/// <param name="Evaluation">A sentence that says how it is evaluated.</param>
/// <param name="Regions">Groups of attributes that no tree joins.</param>
internal sealed record GrammarView(
    NodeType Subject,
    string Name,
    string Class,
    string Evaluation,
    IReadOnlyList<ObstacleView> Obstacles,
    IReadOnlyList<FindingView> Findings,
    IReadOnlyList<NonterminalView> Nonterminals,
    IReadOnlyList<IReadOnlyList<string>> Regions,
    IReadOnlyList<ParserView> Parsers)
{
    public IEnumerable<ProductionView> Productions => Nonterminals.SelectMany(nonterminal => nonterminal.Productions);

    public IEnumerable<Graph> Cycles => Findings.Select(finding => finding.Example).OfType<Graph>();
}

/// <summary>Why the grammar is in none of some classes.</summary>
internal sealed record ObstacleView(IReadOnlyList<string> Classes, string Reason, string? Location);

/// <param name="Type">The id of the node type that it is about, if any.</param>
internal sealed record FindingView(string Id, string Severity, string Message, string? Location, string? Type)
{
    /// <summary>For a cycle, a tree that has it.</summary>
    public Graph? Example { get; init; }

    /// <summary>For a cycle, the rules on it, in the direction that values flow.</summary>
    public IReadOnlyList<(ProductionView Production, RuleView Rule)> Rules { get; init; } = [];
}

/// <param name="Protocols">The ways in which parents visit it. None if the grammar has no schedule.</param>
/// <param name="Productions">Those that belong to no nonterminal derived from it.</param>
internal sealed record NonterminalView(
    Symbol Symbol,
    string? Location,
    Graph Graph,
    IReadOnlyList<AttributeView> Attributes,
    IReadOnlyList<IReadOnlyList<VisitView>> Protocols,
    IReadOnlyList<ProductionView> Productions)
{
    public string Name => Graph.Title;
}

/// <param name="Notes">Its options, or that it only passes through.</param>
internal sealed record AttributeView(Vertex Vertex, string Type, string Notes);

internal sealed record VisitView(IReadOnlyList<Vertex> Inherited, IReadOnlyList<Vertex> Synthesized);

/// <param name="Derivation">Such as <c>Number → whole '.' part</c>.</param>
/// <param name="Missing">The attributes that need a rule and have none.</param>
/// <param name="Regions">Groups of attributes that none of its rules joins.</param>
internal sealed record ProductionView(
    Production Production,
    string Derivation,
    string? Location,
    Graph Graph,
    IReadOnlyList<RuleView> Rules,
    IReadOnlyList<Vertex> Missing,
    IReadOnlyList<PlanView> Plans,
    IReadOnlyList<IReadOnlyList<Vertex>> Regions)
{
    public string Name => Graph.Title;
}

/// <param name="Target">Null for an effect.</param>
/// <param name="Origin">Where a rule comes from that the production itself doesn't give.</param>
internal sealed record RuleView(Vertex? Target, string Text, string? Location, string? Origin)
{
    /// <summary>Whether nobody wrote it.</summary>
    public bool IsImplied { get; init; }

    /// <summary>The targets of the equations that it is lowered to. A contribution may have several, and an effect has none.</summary>
    public IReadOnlyList<Occurrence> Occurrences { get; init; } = [];

    /// <summary>The vertices of those.</summary>
    public IReadOnlyList<Vertex> Defines { get; init; } = [];

    public IReadOnlyList<Vertex> Reads { get; init; } = [];

    public bool IsOnCycle { get; init; }
}

/// <summary>A visit sequence.</summary>
/// <param name="Base">Set if it serves parents that know the node only as this base of its nonterminal.</param>
/// <param name="Number">Which protocol of the nonterminal it follows, from 1.</param>
/// <param name="Case">Where the order also depends on the subtrees, which of those cases it serves, from 1.</param>
internal sealed record PlanView(string? Base, int Number, int? Case, IReadOnlyList<IReadOnlyList<StepView>> Visits)
{
    public string Name => $"Plan {Number}{(Base is null ? "" : $" of {Base}")}{(Case is null ? "" : $", case {Case}")}";
}

/// <param name="Subject">The attribute that is computed, or the head of the child that is visited or looped over.</param>
internal sealed record StepView(StepKind Kind, Vertex Subject, string Text, IReadOnlyList<StepView> Body)
{
    public static string Spell(IEnumerable<StepView> steps) =>
        string.Join("; ", steps.Select(step => step.Kind == StepKind.Loop ? $"{step.Text} {{ {Spell(step.Body)} }}" : step.Text));
}

internal enum StepKind
{
    Compute,
    Visit,
    Loop,
}

/// <param name="Conflicts">How many it has. Each is a finding.</param>
internal sealed record ParserView(string Start, string Kind, int States, int Conflicts, IReadOnlyList<SetsView> Sets);

internal sealed record SetsView(string Nonterminal, bool IsNullable, IReadOnlyList<string> First, IReadOnlyList<string> Follow);
