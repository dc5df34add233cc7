namespace AttributeGrammars.Tests.Harness;

/// <summary>What a random grammar may set. <see cref="OptionMixes"/> spells these and combines them.</summary>
[Flags]
public enum OptionSet
{
    None = 0,
    OnDemand = 1 << 0,
    Parallel = 1 << 1,
    Incremental = 1 << 2,
    Trace = 1 << 3,
    Json = 1 << 4,

    /// <summary>A required class, and limits that a grammar without recursion in its rules just meets.</summary>
    Limits = 1 << 5,

    /// <summary>Most attributes have <c>Keep = false</c>. It is no argument of <c>[Grammar]</c>.</summary>
    KeepsLittle = 1 << 6,

    /// <summary>Each production has a derived one that adds nothing. It is no argument of <c>[Grammar]</c>.</summary>
    Derives = 1 << 7,

    LL1 = 1 << 8,
    Glr = 1 << 9,
    Contextual = 1 << 10,

    /// <summary>The word <c>goto</c> is reserved.</summary>
    Reserved = 1 << 11,

    Indentation = 1 << 12,
    Recover = 1 << 13,
    IgnoreCase = 1 << 14,

    /// <summary>A tilde is skipped too.</summary>
    Skip = 1 << 15,

    Print = 1 << 16,

    /// <summary>Part of the grammar then lies in a second assembly.</summary>
    Extensible = 1 << 17,
}
