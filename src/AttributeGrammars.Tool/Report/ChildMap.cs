using AttributeGrammars.Tool.Drawing;
using AttributeGrammars.Tool.Support;
using AttributeGrammars.Tool.Views;
using static AttributeGrammars.Tool.Support.Markup;

namespace AttributeGrammars.Tool.Report;

/// <summary>Which nonterminal has which as a child: a picture or, for a large grammar, a table.</summary>
internal sealed class ChildMap(GrammarView grammar, Anchors anchors)
{
    /// <summary>A map of fewer nonterminals says nothing.</summary>
    private const int FewestMapped = 4;

    /// <summary>Of boxes and arrows together. The layout's time grows much faster than their number, and nobody could read more.</summary>
    private const int MostDrawn = 300;

    public Markup Section => grammar.Nonterminals.Count < FewestMapped
        ? None
        : Parts.Section(anchors.Of(grammar, "map"), "overview card map", "Which nonterminal has which as a child", Content);

    private Markup Content => Size <= MostDrawn ? Figure() : Table();

    private int Size => grammar.Nonterminals.Sum(nonterminal => 1 + GrammarMap.ChildrenOf(nonterminal.Symbol).Count());

    private Markup Figure() => Of($"<figure>{GrammarMap.Draw(grammar, anchors.Of).Svg}</figure>");

    private Markup Table()
    {
        var views = grammar.Nonterminals.ToDictionary(view => view.Symbol);
        Markup Children(NonterminalView view) => Each(GrammarMap.ChildrenOf(view.Symbol), child => Link(views[child]), ", ");
        var rows = Each(grammar.Nonterminals, view => $"<tr><th>{Link(view)}</th><td>{Children(view)}</td></tr>", "\n");
        return Parts.Folded(views.Count, "nonterminal", "nonterminals", Of($"""<table class="sets">{rows}</table>"""));
    }

    private Markup Link(NonterminalView view) => Parts.Link(anchors.Of(view), view.Name);
}
