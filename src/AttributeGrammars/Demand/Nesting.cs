using System.ComponentModel;

namespace AttributeGrammars.CompilerServices;

/// <summary>The computed children that a node lies in, on demand. Null stands for none.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class Nesting
{
    /// <summary>Whose size the nodes add to.</summary>
    private readonly Nesting counter;
    private ExpansionSize size;

    internal Nesting(Nesting? outer)
    {
        Depth = (outer?.Depth ?? 0) + 1;
        counter = Depth > ExpansionSize.LastSeparateDepth ? outer!.counter : this;
        size = outer?.size ?? default;
    }

    internal int Depth { get; }

    /// <summary>Adds the nodes of the innermost child. The other parameters are those of <see cref="ExpansionSize.With"/>.</summary>
    internal void Count(int nodes, object parent, string child, int limit)
    {
        if (Depth >= ExpansionSize.FirstCountedDepth)
        {
            counter.size = counter.size.With(nodes, parent, child, limit);
        }
    }
}
