using AttributeGrammars.Core.Lowering;
using AttributeGrammars.Core.Model;
using AttributeGrammars.Core.Planning.Visits;
using AttributeGrammars.Generator.Code;
using AttributeGrammars.Generator.Code.Tree;
using AttributeGrammars.Generator.Emitting.Nodes;

namespace AttributeGrammars.Generator.Emitting.Visits;

/// <summary>What all that is written for one type of a static grammar shares.</summary>
internal sealed record TypeContext(StaticPlan Plan, VisitNames Names, NodeType Type)
{
    public NodeFields Fields { get; } = new(Type);

    public LoweredGrammar Grammar => Plan.Grammar;

    public Storage Storage => Plan.Storage;

    /// <summary>The values of a method or a case, none of which is in a local yet.</summary>
    /// <param name="locals">The names that the method has given out, if it has begun.</param>
    public VisitValues ValuesOf(Production production, NameScope? locals = null) =>
        new(Plan, Names, production, Fields) { Names = locals ?? new(VisitNames.NamesOfMembers(Type)) };

    /// <summary>What comes before the walk goes into a computed child.</summary>
    /// <param name="nodes">The child, or the whole list.</param>
    public Line EnteringExpansion(Expression walk, Production production, Child child, Expression nodes)
    {
        Expression limits = $"{Grammar.MaxExpansionDepth}, {Grammar.MaxExpansionNodes}";
        return new($"{walk}.EnterExpansion(this, {nodes}, {NodeCode.NameOf(production, child)}, {limits});");
    }
}
