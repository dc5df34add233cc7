namespace AttributeGrammars.Tool.Report;

/// <summary>Gives each part of the page an id of its own, which reads well in a link.</summary>
internal sealed class Anchors
{
    private readonly Dictionary<(object Owner, string Wanted), string> ids = [];
    private readonly HashSet<string> taken = [];

    public string For(object owner, string kind, string name)
    {
        var wanted = $"{kind}-{string.Concat(name.Select(c => char.IsLetterOrDigit(c) ? c : '_'))}";
        if (!ids.TryGetValue((owner, wanted), out var id))
        {
            id = wanted;
            for (var n = 2; !taken.Add(id); n++)
            {
                id = $"{wanted}-{n}";
            }

            ids[(owner, wanted)] = id;
        }

        return id;
    }
}
