using System.Text;

namespace AttributeGrammars;

/// <summary>Writes a step and its inputs as an indented tree.</summary>
internal static class Explanation
{
    public static string Of(TraceStep top, int maxLines)
    {
        var shown = Choose(top, maxLines);
        var (text, lines) = (new StringBuilder(), new TreeLines());
        HashSet<TraceStep> unfolded = [];
        for (var pending = new Stack<(TraceStep? Step, int Depth, bool IsLast)>([(top, 0, true)]); pending.Count > 0;)
        {
            var (step, depth, isLast) = pending.Pop();
            lines.Begin(text, depth, isLast).Append(step?.ToString() ?? "…");
            if (step is null)
            {
                continue;
            }

            if (!shown.TryGetValue(step, out var inputs))
            {
                text.Append(step.Inputs.Count > 0 ? " …" : "");
            }
            else if (!unfolded.Add(step))
            {
                text.Append(inputs.Count > 0 ? ", as above" : "");
            }
            else
            {
                for (var i = inputs.Count - 1; i >= 0; i--)
                {
                    pending.Push((inputs[i], depth + 1, i == inputs.Count - 1));
                }
            }
        }

        return text.ToString();
    }

    /// <summary>
    /// The inputs to show of each step, breadth first, so that one deep branch doesn't take all lines. Null stands for more.
    /// </summary>
    private static Dictionary<TraceStep, List<TraceStep?>> Choose(TraceStep top, int maxLines)
    {
        Dictionary<TraceStep, List<TraceStep?>> shown = [];
        var left = maxLines - 1;
        for (var pending = new Queue<TraceStep>([top]); pending.Count > 0 && left > 0;)
        {
            var step = pending.Dequeue();
            if (!shown.ContainsKey(step))
            {
                var all = step.Inputs;
                var some = all.Take(left).ToList();
                shown[step] = some.Count < all.Count ? [.. some, null] : [.. some];
                some.ForEach(pending.Enqueue);
                left -= some.Count;
            }
        }

        return shown;
    }
}
