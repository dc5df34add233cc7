using AttributeGrammars.Core.Lowering;
using AttributeGrammars.Core.Model;
using AttributeGrammars.Core.Planning.Visits;
using AttributeGrammars.Generator.Emitting.Nodes;

namespace AttributeGrammars.Generator.Emitting.Visits;

/// <summary>What all that is written for one type of a static grammar shares.</summary>
internal sealed record TypeContext(StaticPlan Plan, VisitNames Names, NodeType Type)
{
    public NodeFields Fields { get; } = new(Type);

    public LoweredGrammar Grammar => Plan.Grammar;

    public Storage Storage => Plan.Storage;

    /// <summary>The values of a new method, which has no locals yet.</summary>
    public VisitValues ValuesOf(Production production) => new(Plan, Names, production, Fields);
}
