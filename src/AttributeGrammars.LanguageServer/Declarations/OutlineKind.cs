namespace AttributeGrammars;

/// <summary>What an entry of the outline is. These are the protocol's kinds of symbol, with its numbers.</summary>
public enum OutlineKind
{
    /// <summary>A file.</summary>
    File = 1,

    /// <summary>A module.</summary>
    Module = 2,

    /// <summary>A namespace.</summary>
    Namespace = 3,

    /// <summary>A package.</summary>
    Package = 4,

    /// <summary>A class.</summary>
    Class = 5,

    /// <summary>A method.</summary>
    Method = 6,

    /// <summary>A property.</summary>
    Property = 7,

    /// <summary>A field.</summary>
    Field = 8,

    /// <summary>A constructor.</summary>
    Constructor = 9,

    /// <summary>An enumeration.</summary>
    Enum = 10,

    /// <summary>An interface.</summary>
    Interface = 11,

    /// <summary>A function or a procedure.</summary>
    Function = 12,

    /// <summary>A variable or a parameter.</summary>
    Variable = 13,

    /// <summary>A constant.</summary>
    Constant = 14,

    /// <summary>A string, in a data format.</summary>
    String = 15,

    /// <summary>A number, in a data format.</summary>
    Number = 16,

    /// <summary>A truth value, in a data format.</summary>
    Boolean = 17,

    /// <summary>An array.</summary>
    Array = 18,

    /// <summary>An object, in a data format.</summary>
    Object = 19,

    /// <summary>A key of such an object.</summary>
    Key = 20,

    /// <summary>A null, in a data format.</summary>
    Null = 21,

    /// <summary>A member of an enumeration.</summary>
    EnumMember = 22,

    /// <summary>A structure or a record.</summary>
    Struct = 23,

    /// <summary>An event.</summary>
    Event = 24,

    /// <summary>An operator.</summary>
    Operator = 25,

    /// <summary>A type parameter.</summary>
    TypeParameter = 26,
}
