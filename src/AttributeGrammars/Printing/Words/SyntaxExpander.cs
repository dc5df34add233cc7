namespace AttributeGrammars.Printing;

/// <summary>Turns one node into pieces: decides which optional parts and alternatives it has, and repeats its lists.</summary>
/// <param name="pieces">Gets the pieces at its end, left to right.</param>
internal sealed class SyntaxExpander(List<Piece> pieces)
{
    private PlacedNode node = null!;
    private int next;
    private int first;
    private int last;

    /// <summary>The item of the list that is being repeated, or -1 for a round without one.</summary>
    private int item;

    /// <summary>Whether the parser would take the next terminal into an absent part or a list at the end of the last node.</summary>
    public bool TakesNext { get; private set; }

    /// <summary>The last node's first piece, if that is a child and more follows.</summary>
    public Parameter? LeftOperand => first < last ? ChildAt(first) : null;

    /// <summary>The last node's last piece, if that is a child.</summary>
    public Parameter? RightOperand => last >= 0 ? ChildAt(last) : null;

    /// <param name="placed">The node.</param>
    /// <param name="nextTerminal">What follows its text.</param>
    /// <exception cref="ArgumentException">The syntax string can't express the node's values.</exception>
    public void Expand(PlacedNode placed, int nextTerminal)
    {
        (node, next, first, last, item, TakesNext) = (placed, nextTerminal, -1, -1, -1, false);
        foreach (var parameter in node.Production.Unwritten)
        {
            if (IsPresent(parameter))
            {
                var value = ValueText.Of(node.Arguments[parameter.Number]);
                throw node.Refusal($"its {parameter.Name} is {value}, but its syntax string doesn't mention {parameter.Name}");
            }
        }

        pieces.Add(new(node, null));
        Expand(node.Production.Parts);
        if (first >= 0)
        {
            pieces[first] = pieces[first] with { IsFirst = true };
            pieces[last] = pieces[last] with { IsLast = true };
        }
    }

    private Parameter? ChildAt(int index) => pieces[index].Part is Part.Reference { Parameter: { IsChild: true } child } ? child : null;

    private void Expand(Part[] parts)
    {
        foreach (var part in parts)
        {
            switch (part)
            {
                case Part.Mark:
                    pieces.Add(new(node, part));
                    break;
                case Part.Reference reference:
                    AddValue(reference);
                    break;
                case Part.Optional optional when HasValues(optional):
                    Expand(optional.Body);
                    break;
                case Part.Optional optional:
                    TakesNext |= optional.StartedBy.Contains(next);
                    break;
                case Part.Repetition list:
                    Repeat(list);
                    break;
                case Part.Choice choice:
                    Expand(Choose(choice));
                    break;
                default:
                    Add(new(node, part));
                    break;
            }
        }
    }

    private void Add(Piece piece)
    {
        (first, last, TakesNext) = (first < 0 ? pieces.Count : first, pieces.Count, false);
        pieces.Add(piece);
    }

    private void AddValue(Part.Reference reference)
    {
        var parameter = reference.Parameter;
        var value = node.Arguments[parameter.Number];
        if (parameter.IsList)
        {
            value = item >= 0
                ? ((object?[])value!)[item]
                : throw node.Refusal($"its {parameter.Name} is empty, but its syntax string needs at least one item there");
        }

        if (parameter.IsChild && value is null)
        {
            throw node.Refusal($"its {parameter.NameAt(item)} is null, but its syntax string needs a node there");
        }

        Add(new(node, reference, value, item));
    }

    private void Repeat(Part.Repetition list)
    {
        var parameter = list.Parameters.Length > 0 ? list.Parameters[0] : null;
        var items = parameter is null ? [] : (object?[]?)node.Arguments[parameter.Number];
        if (items is null && parameter!.IsChild)
        {
            throw node.Refusal($"its {parameter.Name} is null, and not a list");
        }

        var count = items?.Length ?? 0;
        for (item = 0; item < count; item++)
        {
            Expand(item > 0 ? list.Separator : []);
            Expand(list.Body);
        }

        item = -1;
        Expand(count == 0 && list.AtLeastOnce ? list.Body : []);
        TakesNext |= (count > 0 || list.AtLeastOnce ? list.ExtendedBy : list.StartedBy).Contains(next);
    }

    private Part[] Choose(Part.Choice choice)
    {
        Part[]? chosen = null;
        foreach (var alternative in choice.Alternatives)
        {
            if (Array.Exists(alternative, HasValues))
            {
                chosen = chosen is null
                    ? alternative
                    : throw node.Refusal($"it has both {NameIn(chosen)} and {NameIn(alternative)}, but its syntax string takes one only");
            }
        }

        return chosen
            ?? Array.Find(choice.Alternatives, alternative => Array.TrueForAll(alternative, part => part.Parameters.Length == 0))
            ?? Array.Find(choice.Alternatives, CanSpellAbsence)
            ?? choice.Alternatives[0];

        string NameIn(Part[] alternative) => Part.ParametersIn(alternative).First(IsPresent).Name;
    }

    /// <summary>Whether a sequence has a text when all its parameters have the values that they get by being absent.</summary>
    private bool CanSpellAbsence(Part[] parts) => Array.TrueForAll(parts, part => part switch
    {
        Part.Reference { Parameter: var parameter } => parameter is { AbsentValue: not null, FlagText: null },
        Part.Repetition list => !list.AtLeastOnce || CanSpellAbsence(list.Body),
        Part.Choice choice => Array.Exists(choice.Alternatives, CanSpellAbsence),
        _ => true,
    });

    private bool HasValues(Part part)
    {
        foreach (var parameter in part.Parameters)
        {
            if (IsPresent(parameter))
            {
                return true;
            }
        }

        return false;
    }

    private bool IsPresent(Parameter parameter) => !parameter.IsAbsent(node.Arguments[parameter.Number]);
}
