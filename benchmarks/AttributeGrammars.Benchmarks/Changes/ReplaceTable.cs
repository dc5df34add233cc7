using Benchmarks.Lazy.Unread;

namespace Benchmarks.Changes;

/// <summary>Replaces a leaf. The search for it visits every node, but only its path is copied.</summary>
internal static class ReplaceTable
{
    public static void Print(InterleavedTimer timer)
    {
        Table.Header("Nodes", "Nodes that are new", "Depth of the leaf", "Bytes allocated", "Time ÷ Tree.Copy");
        foreach (var nodes in (int[])[2_000, 1_000_000])
        {
            var root = RandomTree.Of<Plain>(nodes, _ => new(null, null), (left, right) => new(left, right));
            List<object> path = [root];
            while (Tree.Children(path[^1]) is [_, _] children)
            {
                path.Add(children[path.Count % 2]);
            }

            var results = timer.Measure(new(Rounds: 9, WarmUpSeconds: 1), repeats: 1, ("replace", Replace), ("copy", () => Tree.Copy(root)));
            var added = Tree.Descendants(Replace()).Except(Tree.Descendants(root)).Count() + 1;
            Table.Row($"{nodes:N0}", $"{added}", $"{path.Count}", $"{results["replace"].Bytes:N0}", $"{results.Ratio("replace", "copy").Clock:F2}");

            Plain Replace() => Tree.Replace(root, path[^1], new Plain(null, null));
        }
    }
}
