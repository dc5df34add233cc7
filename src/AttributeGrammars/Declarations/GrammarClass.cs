namespace AttributeGrammars;

/// <summary>The classes of attribute grammars, from the most restricted to the most general.</summary>
public enum GrammarClass
{
    /// <summary>No attribute is inherited.</summary>
    SAttributed,

    /// <summary>One left-to-right pass computes everything.</summary>
    LAttributed,

    /// <summary>A fixed number of left-to-right passes computes everything.</summary>
    MultiPass,

    /// <summary>A fixed number of passes in alternating directions computes everything.</summary>
    AlternatingPass,

    /// <summary>Kastens's construction finds one order of attributes for each nonterminal.</summary>
    Ordered,

    /// <summary>Yang's extension of that construction finds one.</summary>
    ExtendedOrdered,

    /// <summary>No cycle appears even when the dependencies of all a nonterminal's productions are taken together.</summary>
    AbsolutelyNonCircular,

    /// <summary>No cycle appears once a fixed number of levels below each node are known.</summary>
    BoundedLookahead,

    /// <summary>No tree has a cycle.</summary>
    NonCircular,
}
