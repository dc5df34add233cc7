using System.Collections;

namespace AttributeGrammars.Tests.RandomGrammars;

/// <summary>Edits one tree of an incremental grammar at random, and compares it with the oracle's fresh evaluation after each edit.</summary>
internal sealed class EditSession(Batch batch, Specimen specimen, Dice dice)
{
    private readonly List<Version> history = [];
    private readonly List<string> steps = [];

    /// <summary>The ids of the nodes whose rules may all run: those that are new, or have changed in place, since the last check.</summary>
    private readonly HashSet<long> renewed = [];

    private Version current = null!;
    private Oracle? lastChecked;
    private HashSet<EditedNode> lastNodes = [];
    private int lastId;

    /// <summary>How many rules of old nodes an edit has left with the same inputs, and how many of those ran again.</summary>
    public (int Unchanged, int Needless) Runs { get; private set; }

    private Sketch Sketch => specimen.Sketch;

    public void Run(int edits)
    {
        history.Add(current = new(Plant(SmallTrees.Grow(Sketch, Sketch.Start, 4, dice)), 7));
        Batch.Evaluate(current.Root.Compiled, "Evaluate", current.Given);
        Check();
        for (var i = 0; i < edits; i++)
        {
            // A rule throws in the edit or in the reads after it, as when an evaluation is cancelled.
            var fails = dice.Chance(20);
            batch.FailAfter(fails ? dice.Between(0, 6) : -1);
            var failure = Record.Exception(() =>
            {
                Edit();
                ReadSome(fails ? 3 : dice.Between(0, 1));
            });
            batch.FailAfter(-1);
            Assert.True(failure is null or OperationCanceledException, $"{string.Join(", ", steps)}: {failure}");
            if (failure is not null || dice.Chance(20))
            {
                steps.Add(failure is null ? "no check" : "failure");
                lastChecked = null;
                continue;
            }

            Check();
        }
    }

    private void Edit()
    {
        var (path, kind) = (PickPath(), dice.Between(0, 9));
        switch (kind)
        {
            case <= 2 when path.Count > 1:
                Replace(path);
                break;
            case <= 5:
                Construct(path);
                break;
            case 6:
                steps.Add("reevaluate");
                Reevaluate(dice.Between(7, 8));
                break;
            case 7 or 8 when !Sketch.UsesRecords:
                Mutate(path);
                break;
            default:
                Undo();
                break;
        }
    }

    private void Replace(List<EditedNode> path)
    {
        var role = path[^2].Children.First(pair => pair.Value.Contains(path[^1])).Key;
        var inner = path[^1].Subtree().Skip(1).Where(node => node.Type.Lineage.Contains(role.Type)).ToList();
        var replacement = inner.Count > 0 && dice.Chance(30) ? dice.Pick(inner) : Plant(SmallTrees.Grow(Sketch, role.Type, 2, dice));
        steps.Add($"replace {path[^1].Id} by {replacement.Id}");
        var root = Spine(path, replacement);
        root.Adopt(Tree.Replace(current.Root.Compiled, path[^1].Compiled, replacement.Compiled));
        history.Add(current = new(root, current.Given));
    }

    /// <summary>Builds new nodes around old ones, with one list or optional child changed.</summary>
    private void Construct(List<EditedNode> path)
    {
        var changed = path[^1].Twin();
        steps.Add($"construct {changed.Id}");
        if (changed.Children.Keys.Where(child => child.Arity != Arity.One).ToList() is [_, ..] roles && dice.Pick(roles) is var role)
        {
            changed.Children[role] = Rearranged(role, changed.Children[role]);
        }

        history.Add(current = new(Spine(path, changed), current.Given));
        current.Root.Build(batch, Sketch);
        Reevaluate(current.Given);
    }

    private void Mutate(List<EditedNode> path)
    {
        var node = path[^1];
        steps.Add($"mutate {node.Id}");
        if (node.Children.Keys.FirstOrDefault(child => child.Arity == Arity.List) is { } role && dice.Chance(70))
        {
            var list = (IList)Batch.ReadAsItIs(node.Compiled, role.Name)!;
            node.Children[role] = Rearranged(role, node.Children[role]);
            list.Clear();
            node.Children[role].ForEach(element => list.Add(element.Compiled));

            // An older root may hold this node, and the same elements elsewhere.
            history.RemoveAll(version => version != current);
        }
        else
        {
            node.Compiled.GetType().GetProperty("Id")!.SetValue(node.Compiled, (long)(node.Id = ++lastId));
        }

        renewed.UnionWith(path.Select(above => (long)above.Id));
        Tree.Invalidate(node.Compiled);
    }

    private void Undo()
    {
        current = dice.Pick(history);
        steps.Add($"undo to {history.IndexOf(current)}");
        var attribute = current.Root.Type.Attributes.FirstOrDefault(name => current.Root.Type.ModeOf(name) == ComputeMode.Default);
        if (attribute is null)
        {
            Reevaluate(current.Given);
        }
        else
        {
            Batch.Read(current.Root.Compiled, attribute);
        }
    }

    private void Reevaluate(long given)
    {
        current.Given = given;
        Batch.Evaluate(current.Root.Compiled, "Reevaluate", given);
    }

    private List<EditedNode> Rearranged(ChildSketch role, List<EditedNode> nodes)
    {
        var kept = (dice.Chance(30) ? dice.Shuffle(nodes) : nodes).Where(_ => dice.Chance(80)).ToList();
        if (kept.Count < (role.Arity == Arity.Optional ? 1 : 4) && dice.Chance(70))
        {
            kept.Insert(dice.Between(0, kept.Count), Plant(SmallTrees.Grow(Sketch, role.Type, 2, dice)));
        }

        return kept;
    }

    private static EditedNode Spine(List<EditedNode> path, EditedNode replacement)
    {
        for (var i = path.Count - 2; i >= 0; i--)
        {
            replacement = path[i].Twin(path[i + 1], replacement);
        }

        return replacement;
    }

    private List<EditedNode> PickPath() => current.Root.PathTo(dice.Pick(current.Root.Subtree()))!;

    private EditedNode Plant(Shape tree)
    {
        var children = tree.Production.Children.Zip(tree.Children).Where(pair => !pair.First.IsComputed);
        var node = new EditedNode(tree.Production, ++lastId, children.ToDictionary(pair => pair.First, pair => pair.Second.Select(Plant).ToList()));
        node.Build(batch, Sketch);
        return node;
    }

    /// <summary>Any node may be the first that is read.</summary>
    private void ReadSome(int count)
    {
        foreach (var node in dice.Shuffle(current.Root.Subtree()).Take(count).Where(node => node.Type.Attributes.Any()))
        {
            Batch.Read(node.Compiled, dice.Pick(node.Type.Attributes));
        }
    }

    private void Check()
    {
        var (oracle, nodes) = (new Oracle(Sketch, current.Root.ToShape(), current.Given), current.Root.Subtree().ToList());
        var context = $"{current.Root.ToShape()}, after: {string.Join(", ", steps)}";
        var comparison = new Comparison(oracle, specimen.Options, nodes.ToDictionary(node => node.Id, node => node.Compiled), context);
        comparison.CheckValues(except: Sketch.Addressed);
        Assert.Null(Tree.Parent(current.Root.Compiled));
        Assert.All(nodes, node => Assert.All(node.Children.Values.SelectMany(each => each), child => Assert.Same(node.Compiled, Tree.Parent(child.Compiled))));

        var (runs, effects) = batch.TakeLog();
        if (lastChecked is not null && !steps[^1].StartsWith("undo", StringComparison.Ordinal))
        {
            renewed.UnionWith(nodes.Except(lastNodes).Select(node => (long)node.Id));
            CheckWork(oracle, lastChecked, runs, effects, context);
        }

        steps.Add("check");
        renewed.Clear();
        (lastChecked, lastNodes) = (oracle, [.. nodes]);
    }

    private void CheckWork(Oracle oracle, Oracle before, long[] runs, long[] effects, string context)
    {
        bool IsOld(Oracle.Place node) => !renewed.Contains(node.Role?.IsComputed == true ? node.Parent!.Number : node.Number);

        var (had, due) = (before.Effects().ToHashSet(), oracle.EffectsByNode().ToList());
        var needed = due.Where(effect => !had.Contains(effect.Result) || !IsOld(effect.Node)).Select(effect => effect.Result);
        Assert.True(IsAmong(needed, effects) && IsAmong(effects, due.Select(effect => effect.Result)), $"The effects are wrong in {context}.");

        var results = before.Runs.ToHashSet();
        var unchanged = oracle.RunsByNode.GroupBy(run => run.Result, run => run.Node)
            .Where(same => same.All(IsOld) && results.Contains(same.Key)).Select(same => same.Key).ToHashSet();
        Runs = (Runs.Unchanged + unchanged.Count, Runs.Needless + runs.Count(unchanged.Contains));
    }

    /// <summary>Whether some items stand among others, in their order.</summary>
    private static bool IsAmong(IEnumerable<long> some, IEnumerable<long> all)
    {
        var left = new Queue<long>(some);
        foreach (var item in all.Where(item => left.Count > 0 && left.Peek() == item))
        {
            left.Dequeue();
        }

        return left.Count == 0;
    }

    private sealed class Version(EditedNode root, long given)
    {
        public EditedNode Root => root;

        public long Given { get; set; } = given;
    }
}
