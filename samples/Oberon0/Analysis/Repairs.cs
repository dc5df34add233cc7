namespace Oberon0;

/// <summary>
/// A repaired module is checked like any other. But a statement or a declaration that the parser changed is partly its guess,
/// so what the rules say of it is left out.
/// </summary>
public static class Repairs
{
    public static IEnumerable<SourceError> CertainErrors(Module module, IReadOnlyList<SyntaxError> syntaxErrors)
    {
        var errors = module.Errors;
        if (syntaxErrors.Count == 0)
        {
            return errors;
        }

        List<int> faults = [.. syntaxErrors.Select(error => error.Span.Start)];
        var guessed = Constructs(module).Where(nodes => nodes.Exists(node => IsChanged(node, faults)));
        var quiet = guessed.SelectMany(nodes => nodes).Select(node => node.Span).ToHashSet();
        return errors.Where(error => !quiet.Contains(error.Span));
    }

    /// <summary>The nodes of each statement and declaration, without those of the ones inside it.</summary>
    private static List<List<Node>> Constructs(Module module)
    {
        List<List<Node>> constructs = [[]];
        var pending = new Stack<(Node Node, List<Node> Construct)>([(module, constructs[0])]);
        while (pending.TryPop(out var next))
        {
            var (node, construct) = next;
            if (node is Statement or Group or ConstantDeclaration or TypeDeclaration or ProcedureDeclaration)
            {
                constructs.Add(construct = []);
            }

            construct.Add(node);
            foreach (var child in Tree.Children(node, includeComputed: true).OfType<Node>())
            {
                pending.Push((child, construct));
            }
        }

        return constructs;
    }

    /// <summary>
    /// A deleted token leaves no mark, but lies inside a span. A semicolon between two constructs changes neither,
    /// unless it has made a call of a stray name.
    /// </summary>
    private static bool IsChanged(Node node, List<int> faults)
    {
        var index = faults.BinarySearch(node is Call { Arguments: [] } ? node.Span.Start : node.Span.Start + 1);
        var next = index >= 0 ? index : ~index;
        var holdsFault = node is Expr or Assignment or Call or Group && next < faults.Count && faults[next] < node.Span.End;
        return holdsFault || (node is not (Statements or Declarations) && Tree.IsRepaired(node));
    }
}
