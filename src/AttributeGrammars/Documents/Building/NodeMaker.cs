namespace AttributeGrammars.CompilerServices;

/// <summary>
/// Makes the nodes and lists of one passage after another, and takes an old node where it would be the same. On the stack a node is a
/// <see cref="ParsedNode"/>, and a list an <see cref="ItemRun"/>.
/// </summary>
internal sealed class NodeMaker : IValueMaker
{
    private static int lastSerial;

    private readonly DocumentParser parser;
    private readonly EngineRule[] rules;
    private readonly OldNodes? oldNodes;
    private readonly OpenLists lists;
    private readonly Damage damage;
    private readonly List<SyntaxError> errors = [];
    private readonly List<NodeExtent> nodes = [];
    private readonly List<DroppedText> dropped = [];

    /// <summary>How many more nodes there are up to the root, if this passage has it.</summary>
    private int nodesToRoot;

    /// <param name="parser">The text and its grammar.</param>
    /// <param name="built">The passages that come before the one being built.</param>
    /// <param name="oldNodes">Null to make every node anew, and give it its span at once.</param>
    public NodeMaker(DocumentParser parser, BuiltPassage[] built, OldNodes? oldNodes)
    {
        (this.parser, rules, this.oldNodes) = (parser, parser.EngineTable.Rules, oldNodes);
        (lists, damage) = (new OpenLists(built), new Damage(parser.EngineTable, parser, errors));
    }

    /// <summary>Comes before a passage is replayed.</summary>
    /// <param name="number">Its number.</param>
    /// <param name="height">The height of the stack.</param>
    public void Begin(int number, int height)
    {
        var passages = parser.Passages!;
        var isLast = number == passages.Count - 1;
        nodesToRoot = isLast ? passages[number].Reductions.Count(step => rules[step.Rule].Kind == RuleKind.Node) : int.MaxValue;
        lists.Begin(number, height);
        errors.Clear();
        nodes.Clear();
        dropped.Clear();
    }

    /// <summary>Comes after that.</summary>
    /// <param name="start">Where the passage begins.</param>
    /// <param name="cells">The stack.</param>
    /// <param name="height">Its height.</param>
    public BuiltPassage Finish(int start, ParserCell[] cells, int height)
    {
        var left = new ParserCell[height - lists.Kept];
        Array.Copy(cells, lists.Kept + 1, left, 0, left.Length);
        var earliestStart = int.MaxValue;
        nodes.ForEach(node => earliestStart = Math.Min(earliestStart, node.Start));
        return new BuiltPassage
        {
            Start = start,
            Kept = lists.Kept,
            Appended = lists.Appended,
            Left = left,
            Nodes = [.. nodes],
            EarliestStart = earliestStart,
            Dropped = dropped.ToArray(),
            Errors = errors.ToArray(),
        };
    }

    public object? ValueOf(int rule, ParserCell[] stack, int top, int end, object? value)
    {
        var step = new Step(rules[rule], stack, top, end);
        stack[step.Last].Value = value;
        lists.Take(stack, step.FirstOwn, step.Past);
        NoteDropped(step);
        object made = step.Rule.Kind == RuleKind.Node ? MakeNode(step) : AddItem(step);

        // The builder leaves the value of a token's cell as it finds it.
        for (var cell = top; cell < step.Past; cell++)
        {
            stack[cell].Value = null;
        }

        return made;
    }

    private void NoteDropped(in Step step)
    {
        for (var cell = step.FirstOwn; cell < step.Past; cell++)
        {
            if (step.Cells[cell].State == Damage.Refused && step.Rule.Cells[cell - step.Top] is { PartEnd: > 0 } part)
            {
                var end = step.Top + part.PartEnd < step.Past ? step.Cells[step.Top + part.PartEnd].Start : step.End;
                dropped.Add(new(nodes.Count, step.Cells[step.Top + part.PartStart].Start, end));
            }
        }
    }

    private ParsedNode MakeNode(in Step step)
    {
        var start = step.Cells[step.Top].Start;
        var text = TextOfNode(step);
        var fingerprint = Fingerprint.Of(step.Rule.Number, step.Cells, step.Top, step.Past, start, step.End);
        fingerprint = text?.Start < start ? Fingerprint.With(fingerprint, (ulong)(start - text.Value.Start)) : fingerprint;
        var old = --nodesToRoot > 0 ? oldNodes?.Find(fingerprint, step.End, text) : null;
        var node = old ?? new ParsedNode(Interlocked.Increment(ref lastSerial), fingerprint);
        nodes.Add(new(node, start, step.End));
        if (old is { HasErrors: false })
        {
            step.Cells[step.Top].State = Damage.Whole;
            return old;
        }

        if (oldNodes is null)
        {
            node.PlaceAt(parser.Passages!.PointAt(start));
        }

        if (parser.NameCell(step.Rule.Number) is >= 0 and var name && step.Cells[step.Top + name] is var token && token.Start < token.End)
        {
            node.NameOffset = token.Start - start;
        }

        // An old node is constructed again only for its errors.
        var errorsBefore = errors.Count;
        parser.Making = (node, start);
        var value = Build(step);
        node.Value ??= value;
        node.HasErrors |= errors.Count > errorsBefore || value is null;
        return node;
    }

    /// <summary>What a node depends on: its own text, its trivia, and the way to an inserted token.</summary>
    private (int Start, int End)? TextOfNode(in Step step)
    {
        ref var first = ref step.Cells[step.Top];
        if (first.Start >= step.End)
        {
            return null;
        }

        var end = step.End;
        for (var cell = step.Top; cell < step.Past; cell++)
        {
            end = Damage.HasInserted(step.Cells[cell]) ? Math.Max(end, step.Cells[cell].Start + 1) : end;
        }

        return (parser.HasTrivia(step.Rule.Number) ? parser.TriviaStart(first) : first.Start, end);
    }

    private ItemRun AddItem(in Step step)
    {
        ref var list = ref step.Cells[step.Top];
        var isFirst = step.FirstOwn == step.Top;
        var run = isFirst ? new ItemRun(step.Rule.Number) : lists.RunToExtend(step.Cells, step.Top, step.Rule.Number);
        var start = isFirst ? list.Start : step.Cells[step.FirstOwn].PreviousEnd;
        var fingerprint = Fingerprint.Of(step.Rule.Number, step.Cells, step.FirstOwn, step.Past, start, step.End);
        if (!isFirst)
        {
            // The run works out the mark of the whole list, so each item is judged as if none came before it.
            (list.Value, list.State) = (run.Items ??= parser.JoinLists(step.Rule.Number, []), Damage.Refused);
        }

        run.Items = Build(step) ?? run.Items;
        var hasInserted = list.State == Damage.Repaired;
        for (var cell = step.Top + 1; cell < step.Past; cell++)
        {
            hasInserted |= Damage.HasInserted(step.Cells[cell]);
        }

        run.NoteItem(fingerprint, isRefused: list.State == Damage.Refused, hasInserted);
        list.State = Damage.Whole;
        return run;
    }

    /// <summary>Calls the generated code, with the values that it expects.</summary>
    private object? Build(in Step step)
    {
        for (var cell = step.FirstOwn; cell < step.Past; cell++)
        {
            ref var held = ref step.Cells[cell].Value;
            held = held is ItemRun run ? ListOf(run) : ((ParsedNode?)held)?.Value;
        }

        return damage.ValueOf(step.Rule.Number, step.Cells, step.Top, step.End, step.Cells[step.Last].Value);
    }

    private object? ListOf(ItemRun run) => run.Parts is null ? run.Items : parser.JoinLists(run.Rule, run.Parts);

    /// <summary>A reduction: its cells begin at the top, and its last token with text ends at the end.</summary>
    private readonly record struct Step(EngineRule Rule, ParserCell[] Cells, int Top, int End)
    {
        public int Past { get; } = Top + Rule.Cells.Length;

        /// <summary>The first cell that is not a list being added to.</summary>
        public int FirstOwn { get; } = Rule.Kind == RuleKind.NextItem ? Top + 1 : Top;

        public int Last => Math.Max(Past - 1, Top);
    }
}
