namespace Python;

// The rest of what Python's parser refuses. A grammar could say it too, but at greater length and with worse messages.
public partial record Function
{
    private void FormRules(Rules r) => r.ContributeIfNotNull((Module module) => module.Errors, () => Order.OfParameters(Parameters));
}

public partial record Lambda
{
    private void FormRules(Rules r) => r.ContributeIfNotNull((Module module) => module.Errors, () => Order.OfParameters(Parameters));
}

public partial record Call
{
    private void FormRules(Rules r) => r.ContributeIfNotNull((Module module) => module.Errors, () => Order.OfArguments(Arguments));
}

public partial record Class
{
    private void FormRules(Rules r) => r.ContributeIfNotNull((Module module) => module.Errors, () => Order.OfArguments(Bases));
}

public partial record Try
{
    private void FormRules(Rules r) => r.ContributeIfNotNull((Module module) => module.Errors, () =>
        Handlers.Count == 0 && (Finally is null || Else is not null) ? new Finding(Span, "This 'try' needs an 'except'.")
        : Handlers.Any(handler => handler.IsGroup != Handlers[0].IsGroup) ? new Finding(Span, "'except' and 'except*' can't be mixed.")
        : null);
}

public partial record Parenthesized
{
    private void FormRules(Rules r) => r.Contribute(
        (Module module) => module.Errors,
        () => new Finding(Span, "A starred expression needs a comma here."),
        when: () => Inner is Starred);
}

public partial record Walrus
{
    [Inherited(Copy = true, Keep = false)] public partial bool NeedsBrackets { get; }

    private void FormRules(Rules r) => r.Contribute(
        (Module module) => module.Errors, () => new Finding(Span, "':=' must stand in brackets here."), when: () => NeedsBrackets);
}

public partial record Statement
{
    [Synthesized(Keep = false)] public partial bool NeedsBrackets { get; }

    private void FormRules(Rules r) => r.Define(NeedsBrackets, () => this is Line);
}

public partial record Primary
{
    [Synthesized(Keep = false)] public partial bool NeedsBrackets { get; }

    private void FormRules(Rules r) => r.Define(NeedsBrackets, () => false);
}

public partial record Piece
{
    [Synthesized(Keep = false)] public partial bool IsBytes { get; }

    private void FormRules(Rules r) => r.Define(IsBytes, () => false);
}

public partial record PlainString
{
    private void FormRules(Rules r)
    {
        r.Define(IsBytes, () => Text is ['b' or 'B', ..] or ['r' or 'R', 'b' or 'B', ..]);
        r.Contribute(
            (Module module) => module.Errors,
            () => new Finding(Span, "Bytes can only be written with ASCII characters."),
            when: () => IsBytes && !System.Text.Ascii.IsValid(Text));
    }
}

public partial record Strings
{
    private void FormRules(Rules r) => r.Contribute(
        (Module module) => module.Errors,
        () => new Finding(Span, "Bytes can't be joined with a string."),
        when: () => Pieces.Any(piece => piece.IsBytes != Pieces[0].IsBytes));
}

public partial record NumberPattern
{
    private void FormRules(Rules r) => r.Contribute(
        (Module module) => module.Errors,
        () => new Finding(Span, "A pattern can only add an imaginary number to a real one."),
        when: () => Imaginary is not null && (Real.Text is [.., 'j' or 'J'] || Imaginary.Text is not [.., 'j' or 'J']));
}

public partial record ClassPattern
{
    private void FormRules(Rules r) => r.Contribute(
        (Module module) => module.Errors,
        () => new Finding(Span, "A positional pattern can't follow one with a name."),
        when: () => Arguments.SkipWhile(argument => argument.Name is null).Any(argument => argument.Name is null));
}

public partial record MappingPattern
{
    private void FormRules(Rules r) => r.Contribute(
        (Module module) => module.Errors,
        () => new Finding(Span, "'**' must be the last entry of a pattern."),
        when: () => Entries.SkipLast(1).Any(entry => entry.Rest is not null));
}
