using CsCheck;

namespace AttributeGrammars.Tests.OnDemand;

/// <summary>A script for the DataFlow sample, one statement a line, with a flow graph over its lines that owes nothing to the sample.</summary>
internal sealed class RandomScript
{
    private static readonly string[] Variables = ["a", "b", "c", "d", "e"];

    private readonly PCG random;
    private readonly List<Line> lines = [];
    private readonly List<int> labels = [];

    public RandomScript(PCG random)
    {
        this.random = random;
        Add(string.Concat(Variables.Select(name => $"var {name}; ")));
        AddLabel();
        Statements(depth: 0, loop: null);
        foreach (var jump in lines.Where(line => line.Text == "goto"))
        {
            var target = labels[Below(labels.Count)];
            (jump.Text, jump.Successors) = ($"goto l{target};", [target]);
        }
    }

    public string Text => string.Join('\n', lines.Select(line => line.Text));

    /// <summary>What is live before each line, or "-" where no statement starts; then the lines of the dead assignments.</summary>
    public IEnumerable<string> Solve()
    {
        var live = Enumerable.Range(0, lines.Count + 1).Select(_ => new SortedSet<string>(StringComparer.Ordinal)).ToList();
        IEnumerable<string> After(Line line) => line.Successors.SelectMany(successor => live[successor]);
        for (var work = new Queue<int>(Enumerable.Range(0, lines.Count)); work.TryDequeue(out var at);)
        {
            var before = live[at].Count;
            live[at].UnionWith([.. After(lines[at]).Where(name => name != lines[at].Writes), .. lines[at].Reads]);
            foreach (var predecessor in Enumerable.Range(0, lines.Count).Where(other => live[at].Count > before && lines[other].Successors.Contains(at)))
            {
                work.Enqueue(predecessor);
            }
        }

        var dead = lines.Index().Where(line => line.Item.Writes is { } name && !After(line.Item).Contains(name)).Select(line => $"dead {line.Index + 1}");
        return lines.Select((line, at) => line.Text is "}" or "} else" ? "-" : string.Join(' ', live[at])).Concat(dead);
    }

    private int Below(int limit) => (int)random.Next((uint)limit);

    private string Variable() => Variables[Below(Variables.Length)];

    private Line Add(string text, params string[] reads)
    {
        lines.Add(new(reads) { Text = text, Successors = [lines.Count + 1] });
        return lines[^1];
    }

    private void AddLabel()
    {
        labels.Add(lines.Count);
        Add($"l{lines.Count}:");
    }

    private void Statements(int depth, Loop? loop)
    {
        for (var count = Below(depth == 0 ? 10 : 5); count > 0; count--)
        {
            Statement(depth, loop);
        }
    }

    private void Statement(int depth, Loop? loop)
    {
        var (one, other, target) = (Variable(), Variable(), Variable());
        switch (Below(12))
        {
            case 0: Add($"print {one};", one); break;
            case 1: AddLabel(); break;
            case 2: Add("goto"); break;
            case 3 when loop is not null: loop.Breaks.Add(Add("break;")); break;
            case 4 when loop is not null: Add("continue;").Successors = [loop.Head]; break;
            case 5 or 6 when depth < 3: AddWhile(depth, one); break;
            case 7 or 8 when depth < 3: AddIf(depth, loop, one); break;
            case 9: Add($"{target} = {one} + {other};", one, other).Writes = target; break;
            default: Add($"{target} = 1;").Writes = target; break;
        }
    }

    private void AddWhile(int depth, string condition)
    {
        var loop = new Loop(lines.Count, []);
        var head = Add($"while ({condition} < 9) {{", condition);
        Statements(depth + 1, loop);
        Add("}").Successors = [loop.Head];
        head.Successors.Add(lines.Count);
        loop.Breaks.ForEach(jump => jump.Successors = [lines.Count]);
    }

    private void AddIf(int depth, Loop? loop, string condition)
    {
        var head = Add($"if ({condition}) {{", condition);
        Statements(depth + 1, loop);
        var endOfThen = Add(Below(2) == 0 ? "}" : "} else");
        head.Successors.Add(lines.Count);
        if (endOfThen.Text != "}")
        {
            Add("{");
            Statements(depth + 1, loop);
            Add("}");
            endOfThen.Successors = [lines.Count];
        }
    }

    private sealed record Loop(int Head, List<Line> Breaks);

    private sealed class Line(string[] reads)
    {
        public required string Text { get; set; }

        public required List<int> Successors { get; set; }

        public string[] Reads => reads;

        public string? Writes { get; set; }
    }
}
