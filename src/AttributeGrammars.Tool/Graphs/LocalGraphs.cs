using AttributeGrammars.Core;
using AttributeGrammars.Core.Lowering;
using AttributeGrammars.Core.Model;
using AttributeGrammars.Tool.Support;

namespace AttributeGrammars.Tool.Graphs;

/// <summary>Makes the graph of one nonterminal or one production.</summary>
internal sealed class LocalGraphs(CheckedGrammar grammar, CycleMarks cycles, DistinctNames names)
{
    public static Role RoleOf(Slot slot) => slot.IsInherited ? Role.Inherited : Role.Synthesized;

    public static bool Declares(LoweredGrammar grammar, NodeType type, Slot slot) => grammar.Slots.DeclarationIn(type, slot) is not null;

    public Graph Of(Symbol symbol)
    {
        var graph = new Graph(names.Of(symbol.Type));
        AddSymbol(graph, graph.AddNode(null, symbol.Type.Name), symbol);
        return graph;
    }

    public Graph Of(Production production)
    {
        var graph = new Graph(names.Of(production.Type));
        var left = graph.AddNode(null, production.Left.Type.Name);
        var locals = production.Locals.Where(local => !Bags.IsStep(production, Occurrence.OnThisNode(local)));
        foreach (var slot in production.Left.Slots.Concat(locals))
        {
            var role = production.Locals.Contains(slot) ? Role.Local : RoleOf(slot);
            graph.AddAttribute(left, slot, role, Declares(grammar.Lowered, production.Type, slot));
        }

        AddRightHandSide(graph, production);
        Vertex? VertexOf(Occurrence occurrence) => graph.Find(production, occurrence);
        foreach (var equation in production.Equations)
        {
            var target = VertexOf(equation.Target);
            foreach (var use in equation.Uses.Where(use => !Bags.IsStep(production, use.Occurrence)))
            {
                graph.Connect(VertexOf(use.Occurrence), target, left, use.OfNeighbour ? EdgeKind.Neighbour : EdgeKind.Direct);
            }

            foreach (var terminal in graph.TerminalsReadBy(equation.Calls))
            {
                graph.Connect(terminal, target, left, EdgeKind.Direct);
            }
        }

        foreach (var child in production.ComputedChildren)
        {
            graph.Connect(left.Find(child.ComputedBy!), graph.Find(child).Head, left, EdgeKind.Direct);
        }

        var marked = cycles.In(production).Select(edge => (VertexOf(edge.From), VertexOf(edge.To))).ToHashSet();
        graph.Edges.ForEach(edge => edge.IsOnCycle = marked.Contains((edge.From, edge.To)));
        return graph;
    }

    /// <summary>Adds children and terminals in the constructor's order, then the computed children.</summary>
    private void AddRightHandSide(Graph graph, Production production)
    {
        foreach (var member in production.Type.Members)
        {
            if (production.Children.FirstOrDefault(child => child.Member?.Name == member.Name) is { } child)
            {
                AddChild(child);
            }
            else if (member.IsParameter)
            {
                graph.AddNode(graph.Root, member.Name, role: Role.Terminal);
            }
        }

        production.Children.Where(child => child.Member is null).ToList().ForEach(AddChild);

        void AddChild(Child child) =>
            AddSymbol(graph, graph.AddNode(graph.Root, child.Symbol.Type.Name, child.Name, holder: child.Holder), child.Symbol);
    }

    private void AddSymbol(Graph graph, Node node, Symbol symbol)
    {
        foreach (var slot in symbol.Slots)
        {
            graph.AddAttribute(node, slot, RoleOf(slot), Declares(grammar.Lowered, symbol.Type, slot));
        }

        foreach (var (from, to) in grammar.Verdict.Induced(symbol))
        {
            graph.Connect(node.Find(from), node.Find(to), node, EdgeKind.Induced);
        }
    }
}
