using System.ComponentModel;

namespace AttributeGrammars.CompilerServices;

/// <summary>Holds what an assembly publishes of an extensible grammar. Only the generator reads it.</summary>
/// <param name="version">That of the text's format.</param>
/// <param name="text">The contract.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
[AttributeUsage(AttributeTargets.Assembly, AllowMultiple = true)]
public sealed class ContractAttribute(int version, string text) : Attribute
{
    /// <summary>The version of the text's format.</summary>
    public int Version => version;

    /// <summary>The contract.</summary>
    public string Text => text;
}
