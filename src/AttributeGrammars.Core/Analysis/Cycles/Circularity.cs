namespace AttributeGrammars.Core.Analysis;

internal enum Circularity
{
    /// <summary>Every production passes the absolute test, even one that no finite tree can use.</summary>
    AbsolutelyNonCircular,

    /// <summary>No tree has a cycle.</summary>
    NonCircular,

    Circular,

    /// <summary>The exact test ran out of steps.</summary>
    Undecided,
}
