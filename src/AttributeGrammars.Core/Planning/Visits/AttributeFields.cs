using AttributeGrammars.Core.Lowering;
using AttributeGrammars.Core.Model;

namespace AttributeGrammars.Core.Planning.Visits;

/// <summary>
/// Which attributes have a field: those that are kept, those that something must read from their node, and all in an
/// incremental grammar.
/// </summary>
internal sealed class AttributeFields
{
    private readonly LoweredGrammar grammar;
    private readonly HashSet<Declared> needed = [];

    public AttributeFields(LoweredGrammar grammar, IEnumerable<Production> productions)
    {
        this.grammar = grammar;
        foreach (var production in productions)
        {
            var throughGetters = production.Equations.SelectMany(equation => equation.Uses).Where(use => use.ThroughGetter);
            var read = throughGetters.Concat(production.Effects.SelectMany(effect => effect.Uses)).Select(use => use.Occurrence);
            var computedChildren = production.Children.Select(child => child.ComputedBy).OfType<Slot>().Select(Occurrence.OnThisNode);
            var all = read.Concat(computedChildren).Select(occurrence => grammar.DeclarationOf(production, occurrence));
            needed.UnionWith(all.OfType<Declared>());
        }
    }

    public bool Has(Declared declared) => declared.Attribute.Keep || grammar.IsIncremental || needed.Contains(declared);

    /// <summary>The attribute whose field holds the slot in every node of the type, if there is one.</summary>
    public Declared? Find(NodeType type, Slot slot) =>
        grammar.Slots.DeclarationIn(type, slot) is { } declared && Has(declared) ? declared : null;

    public Declared? Find(Production production, Occurrence occurrence) => Find(production.TypeAt(occurrence), occurrence.Slot);

    /// <summary>The type's own attributes in the order of their fields. The runtime doesn't reorder a record's to save padding.</summary>
    public static IEnumerable<Declared> InOrder(NodeType type) => type.Attributes
        .OrderByDescending(attribute => type.IsRecord ? Alignment(attribute.Type) : 0)
        .Select(attribute => new Declared(type, attribute));

    private static int Alignment(string type) => type.TrimEnd('?') switch
    {
        "bool" or "byte" or "sbyte" => 1,
        "char" or "short" or "ushort" => 2,
        "int" or "uint" or "float" => 4,
        _ => 8,
    };
}
