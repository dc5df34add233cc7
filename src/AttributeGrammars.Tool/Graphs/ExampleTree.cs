using AttributeGrammars.Core.Analysis;
using AttributeGrammars.Core.Lowering;
using AttributeGrammars.Core.Model;

namespace AttributeGrammars.Tool.Graphs;

/// <summary>Makes the graph of a tree that has a cycle: every attribute instance, with the cycle marked.</summary>
internal sealed class ExampleTree
{
    private const int MostNodes = 80;

    /// <summary>Past this, only the attributes on the cycle are shown.</summary>
    private const int MostVertices = 70;

    private readonly LoweredGrammar grammar;
    private readonly Graph graph;
    private readonly HashSet<(Production, Occurrence Read, Occurrence Target)> blamed;
    private readonly HashSet<(Vertex From, Vertex To)> suspects = [];
    private readonly Func<int, Slot, bool> shows;

    private ExampleTree(LoweredGrammar grammar, CycleTrace cycle, Func<int, Slot, bool> shows)
    {
        (this.grammar, this.shows, graph) = (grammar, shows, new(Spelling.Tree(cycle.Witness.Tree)));
        blamed = [.. cycle.Rules.Select(rule => (rule.Production, rule.Read, rule.Equation.Target))];
        Add(cycle.Witness.Tree, null, "");
        MarkCycles();
    }

    /// <summary>Null if the tree is too large to draw.</summary>
    public static Graph? Of(LoweredGrammar grammar, CycleTrace cycle)
    {
        if (cycle.Witness.Tree.Size > MostNodes)
        {
            return null;
        }

        var whole = new ExampleTree(grammar, cycle, (_, _) => true).graph;
        if (whole.Vertices.Count <= MostVertices)
        {
            return whole;
        }

        var onCycle = whole.Edges.Where(edge => edge.IsOnCycle).Select(edge => (edge.To.Node.Number, edge.To.Slot)).ToHashSet();
        return new ExampleTree(grammar, cycle, (node, slot) => onCycle.Contains((node, slot))).graph;
    }

    /// <summary>The nodes at one position of a production: one, or those of a list or an optional child.</summary>
    private static IEnumerable<Derivation> Elements(Derivation child)
    {
        if (child.Root.Left.IsSymbol)
        {
            yield return child;
            yield break;
        }

        for (var suffix = child; suffix is { Children.Count: > 0 }; suffix = suffix.Children.ElementAtOrDefault(1))
        {
            yield return suffix.Children[0];
        }
    }

    /// <summary>What one instance of a formula reads, and at which nodes.</summary>
    private static IEnumerable<(Node Source, Occurrence Read)> Sources(Formula formula, Node? neighbour, List<List<Node>> nodesAt)
    {
        if (formula is LastOr(var last, var incoming))
        {
            return [nodesAt[last.Position] is [.., var end] ? (end, last) : (nodesAt[incoming.Position][0], incoming)];
        }

        return
            from use in formula.Uses
            from source in use.OfNeighbour ? [neighbour!] : nodesAt[use.Occurrence.Position]
            select (source, use.Occurrence);
    }

    private Node Add(Derivation tree, Node? parent, string caption)
    {
        var production = tree.Root.Production;
        var node = graph.AddNode(parent, production.Type.Name, caption);
        foreach (var slot in production.Left.Slots.Concat(production.Locals).Where(slot => shows(node.Number, slot)))
        {
            var role = production.Locals.Contains(slot) ? Role.Local : LocalGraphs.RoleOf(slot);
            graph.AddAttribute(node, slot, role, LocalGraphs.Declares(grammar, production.Type, slot));
        }

        List<List<Node>> nodesAt = [[node], .. production.Children.Select(child => AddElements(tree, node, child))];
        foreach (var equation in production.Equations)
        {
            Instantiate(production, equation, nodesAt);
        }

        foreach (var child in production.ComputedChildren)
        {
            nodesAt[child.Position].ForEach(computed => ConnectComputed(node.Find(child.ComputedBy!), computed));
        }

        return node;
    }

    private List<Node> AddElements(Derivation tree, Node parent, Child child)
    {
        var elements = Elements(tree.Children[child.Position - 1]);
        return [.. elements.Select((element, i) => Add(element, parent, child.IsList ? $"{child.Name}[{i}]" : child.Name))];
    }

    private void Instantiate(Production production, Equation equation, List<List<Node>> nodesAt)
    {
        var targets = nodesAt[equation.Target.Position];
        for (var i = 0; i < targets.Count; i++)
        {
            var neighbour = targets.ElementAtOrDefault(equation.IsBackward ? i + 1 : i - 1);
            var formula = neighbour is not null && equation.Step is { } step ? step : equation.Value;
            foreach (var (source, read) in Sources(formula, neighbour, nodesAt))
            {
                var isSuspect = blamed.Contains((production, read, equation.Target));
                Connect(source.Find(read.Slot), targets[i].Find(equation.Target.Slot), nodesAt[0][0], isSuspect);
            }
        }
    }

    /// <summary>No attribute of a computed child exists before the child does.</summary>
    private void ConnectComputed(Vertex? builder, Node child)
    {
        foreach (var attribute in child.Attributes.Where(attribute => attribute.Role != Role.Local))
        {
            Connect(builder, attribute, child.Parent!, isSuspect: true);
        }
    }

    private void Connect(Vertex? from, Vertex? to, Node owner, bool isSuspect)
    {
        graph.Connect(from, to, owner, EdgeKind.Direct);
        if (isSuspect && from is not null && to is not null)
        {
            suspects.Add((from, to));
        }
    }

    /// <summary>A blamed rule may also hold at nodes that the cycle doesn't pass.</summary>
    private void MarkCycles()
    {
        var inputs = suspects.ToLookup(edge => edge.To, edge => edge.From.Number);
        var components = new Components([.. graph.Vertices.Select(vertex => inputs[vertex].ToArray())]).Numbers;
        foreach (var edge in graph.Edges)
        {
            edge.IsOnCycle = suspects.Contains((edge.From, edge.To)) && components[edge.From.Number] == components[edge.To.Number];
        }
    }
}
