using AttributeGrammars.Core.Lowering;
using AttributeGrammars.Generator.Code.Tree;
using AttributeGrammars.Generator.CSharp;

namespace AttributeGrammars.Generator.Emitting.Nodes;

/// <summary>The code that says whether a rule's new value is the same as its old one, in an incremental grammar.</summary>
internal static class SameValues
{
    private const string Same = Runtime.Services + "Same";

    /// <summary>Any node type may use it, on values of the slot's shared type.</summary>
    public static Expression Of(LoweredGrammar grammar, Slot slot, Expression one, Expression other) =>
        grammar.IsIncremental && slot.Kind == SlotKind.Bag ? $"((object?){one} == {other})" : (Expression)$"{Same}.Value({one}, {other})";
}
