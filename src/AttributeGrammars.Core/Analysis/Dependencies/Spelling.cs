using System.Text;
using AttributeGrammars.Core.Lowering;

namespace AttributeGrammars.Core.Analysis;

/// <summary>How messages write attributes and trees.</summary>
internal static class Spelling
{
    /// <summary>Such as <c>Block.Size</c> or <c>Body.Start in Block</c>.</summary>
    public static string Name(Production production, Occurrence occurrence) =>
        occurrence.IsOnThisNode ? $"{production}.{production.Spell(occurrence)}" : $"{production.Spell(occurrence)} in {production}";

    /// <summary>Such as <c>Block([Jump, If(Name, null)])</c>, cut short if it is long.</summary>
    public static string Tree(Derivation tree)
    {
        const int MostCharacters = 400;
        var text = new StringBuilder();
        var pending = new Stack<object>([tree]);
        while (pending.Count > 0 && text.Length < MostCharacters)
        {
            var next = pending.Pop();
            if (next is not Derivation node)
            {
                text.Append(next);
                continue;
            }

            var (open, parts, close) = node.Root.Left.Sequence switch
            {
                { IsList: true } => ("[", Elements(node), "]"),
                not null => (node.Children.Count == 0 ? "null" : "", node.Children, ""),
                null when node.Children.Count == 0 => (node.Root.Production.Type.Name, [], ""),
                null => ($"{node.Root.Production}(", node.Children, ")"),
            };
            text.Append(open);
            pending.Push(close);
            for (var i = parts.Count - 1; i >= 0; i--)
            {
                var child = node.Root.Left.IsSymbol ? node.Root.Production.Children[i] : null;
                pending.Push(parts[i]);
                pending.Push((i > 0 ? ", " : "") + (child?.ComputedBy is null ? "" : $"{child.Name} = "));
            }
        }

        return text.Append(pending.Count > 0 ? "…" : "").ToString();
    }

    private static List<Derivation> Elements(Derivation list)
    {
        List<Derivation> elements = [];
        for (; list.Children.Count > 0; list = list.Children[1])
        {
            elements.Add(list.Children[0]);
        }

        return elements;
    }
}
