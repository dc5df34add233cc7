using ParlotTree;
using static Parlot.Fluent.Parsers;

// Parlot builds the tree, and the grammar numbers its headings.
var outline = Deferred<Outline>();
var sections = Between(Terms.Char('('), Separated(Terms.Char(','), outline), Terms.Char(')'));
outline.Parser = Terms.Identifier().And(sections.Else([])).Then(parts => new Outline(parts.Item1.ToString(), parts.Item2));

var text = args.Length > 0 ? string.Join(' ', args) : "Compilers(Scanning, Parsing(TopDown, BottomUp), Attributes)";
if (outline.Eof().Parse(text) is not { } tree)
{
    Console.Error.WriteLine("Write an outline such as Book(One, Two(A, B)).");
    return 1;
}

tree.Evaluate(number: "1");
Console.WriteLine(string.Join(Environment.NewLine, tree.Contents));
return 0;
