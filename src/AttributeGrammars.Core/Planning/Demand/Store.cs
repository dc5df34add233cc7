using AttributeGrammars.Core.Lowering;
using AttributeGrammars.Core.Model;

namespace AttributeGrammars.Core.Planning.Demand;

/// <summary>A slot as one type has it.</summary>
/// <param name="declaration">Null for a slot that only passes through, and for a <c>base.X</c>.</param>
internal sealed class Store(NodeType owner, Slot slot, AttributeDeclaration? declaration)
{
    public NodeType Owner => owner;

    public Slot Slot => slot;

    public AttributeDeclaration? Declaration => declaration;

    /// <summary>Its position among the stores of its owner and of that type's bases.</summary>
    public int Number { get; set; }

    /// <summary>Whether types below its owner give it equations.</summary>
    public bool IsOverridden { get; set; }

    /// <summary>Whether some production gives it a fixed point.</summary>
    public bool HasFixpoint { get; set; }

    /// <summary>Whether it ends a chain that some nodes take no part in. They may be shared, so their parents must skip them.</summary>
    public bool HasBystanders { get; set; }

    /// <summary>False if its rule runs on every read, so that it has no fields.</summary>
    public bool IsRemembered => slot.Timing != Timing.OnEveryRead;

    /// <summary>Whether it is a computed child with parameters.</summary>
    public bool HasInstances => declaration is { IsMethod: true, Computed: not null };

    /// <summary>Whether the node types of other assemblies may read it too.</summary>
    public bool IsExported { get; set; }

    /// <summary>Whether all that may read it can use the declared member.</summary>
    public bool IsVisible => declaration is { IsVisible: true } && (!IsExported || declaration.Visibility == Visibility.Public);
}
