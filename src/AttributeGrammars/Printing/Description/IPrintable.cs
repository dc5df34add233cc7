using System.ComponentModel;

namespace AttributeGrammars.CompilerServices;

/// <summary>A node of a grammar that sets <c>Print</c>. For generated code only.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public interface IPrintable
{
    /// <summary>The syntax by which the node is printed when it is the root. Null if no start symbol's parser reads it.</summary>
    PrintGrammar? Grammar();

    /// <summary>What the node holds for each parameter that its <see cref="PrintProduction"/> lists, in a new array.</summary>
    object?[] Arguments();
}
