using System.ComponentModel;

namespace AttributeGrammars.CompilerServices;

/// <summary>Gives a field of a node.</summary>
/// <typeparam name="TNode">The type that has the field.</typeparam>
/// <typeparam name="T">The field's type.</typeparam>
[EditorBrowsable(EditorBrowsableState.Never)]
public delegate ref T FieldOf<in TNode, T>(TNode node);
