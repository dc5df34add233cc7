namespace AttributeGrammars.CompilerServices;

/// <summary>Stands between the builder and the generated code that makes a rule's value.</summary>
internal interface IValueMaker
{
    /// <inheritdoc cref="ValueSource.Build"/>
    object? ValueOf(int rule, ParserCell[] stack, int top, int end, object? value);
}
