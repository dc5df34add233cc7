namespace AttributeGrammars.Tests.Architecture;

/// <summary>Finds the folders of a project that depend on themselves. A folder and one inside it are two folders.</summary>
internal static class FolderCycles
{
    /// <summary>A shortest cycle through each folder that is on one, with a reference for each of its arrows.</summary>
    public static IEnumerable<string> Describe(SourceProject project)
    {
        var leaving = project.Arrows.ToLookup(arrow => arrow.From);
        var cycles = leaving.Select(arrows => Shortest(arrows.Key, leaving)).Where(cycle => cycle.Count > 0);
        return cycles.DistinctBy(cycle => string.Join(' ', cycle.Select(arrow => arrow.From).Order())).Select(Describe);
    }

    private static string Describe(List<Arrow> cycle)
    {
        var folders = string.Join(" → ", cycle.Select(arrow => arrow.From).Append(cycle[0].From));
        return string.Join("\n    ", [folders, .. cycle.Select(arrow => arrow.ToString())]);
    }

    private static List<Arrow> Shortest(string start, ILookup<string, Arrow> leaving)
    {
        HashSet<string> reached = [];
        var paths = new Queue<(string End, List<Arrow> Arrows)>([(start, [])]);
        while (paths.TryDequeue(out var path))
        {
            foreach (var arrow in leaving[path.End].Where(arrow => reached.Add(arrow.To)))
            {
                if (arrow.To == start)
                {
                    return [.. path.Arrows, arrow];
                }

                paths.Enqueue((arrow.To, [.. path.Arrows, arrow]));
            }
        }

        return [];
    }
}
