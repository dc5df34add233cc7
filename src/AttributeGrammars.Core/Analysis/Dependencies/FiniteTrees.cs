using AttributeGrammars.Core.Lowering;

namespace AttributeGrammars.Core.Analysis;

/// <summary>Finds the symbols that have a finite tree, in linear time.</summary>
internal static class FiniteTrees
{
    /// <param name="isRequired">Whether a node can't do without that child.</param>
    public static HashSet<Symbol> Symbols(LoweredGrammar grammar, Func<Child, bool> isRequired)
    {
        var lacking = grammar.Productions.ToDictionary(production => production, production => production.Children.Count(isRequired));
        var parents = grammar.Productions
            .SelectMany(production => production.Children.Where(isRequired).Select(child => (child.Symbol, production)))
            .ToLookup(use => use.Symbol, use => use.production);
        var complete = new Stack<Production>(grammar.Productions.Where(production => lacking[production] == 0));
        HashSet<Symbol> finite = [];
        while (complete.Count > 0)
        {
            var symbol = complete.Pop().Left;
            foreach (var parent in finite.Add(symbol) ? parents[symbol] : [])
            {
                if (--lacking[parent] == 0)
                {
                    complete.Push(parent);
                }
            }
        }

        return finite;
    }
}
