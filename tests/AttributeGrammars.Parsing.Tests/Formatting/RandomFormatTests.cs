using System.Text.RegularExpressions;
using AttributeGrammars.Parsing.Tests.Formatting.Blocks;
using AttributeGrammars.Parsing.Tests.Formatting.Braces;
using AttributeGrammars.Parsing.Tests.Formatting.Lines;
using CsCheck;

namespace AttributeGrammars.Parsing.Tests.Formatting;

/// <summary>Marked places of a text get random blanks and comments. An @ in a comment becomes its number.</summary>
public sealed partial class RandomFormatTests
{
    private const int Texts = 150;

    [GeneratedRegex(@"@\d+")]
    private static partial Regex Number { get; }

    [Fact]
    public void Comments_may_stand_between_any_tokens() => Check(
        Unit.Open,
        " use a & b and also c , d ; while f ( a , g ( ) , b + c , ) { while a { } pad ( 0 ) 0 ; x + y + z ; } pad ( 1 ) 2 ; ",
        (' ', [" ", " ", "\n", "\n\n\n", "\n  ", "\n\t\t", " /*@*/ ", " /*@\n */", " //@\n", " <#@<##>#> ", " %@\n"]));

    [Fact]
    public void Comments_may_stand_between_indented_lines_and_in_brackets() => Check(
        Script.Open,
        "¶if~a~:¶\tif~b~:¶\t\tf~( a , \"x{y}#\" + g ( ) )¶\telse~:¶\t\tlet~x~=~y~+~z¶a~+~b¶if~a~:¶\tb¶",
        ('¶', ["\n", "\n\n", " #@\n", "\n#@\n", "\n\t#@\n", "\n\t\t\t#@\n"]),
        ('~', [" ", " ", " ", " ", "  ", " \\\n "]),
        (' ', [" ", " ", "\n", "\n\n  ", " #@\n"]));

    [Fact]
    public void Comments_may_stand_before_line_breaks_that_are_tokens() =>
        Check(Sheet.Open, "¶a = b¶c = d ;¶e = f¶", ('¶', ["\n", "\n\n", " #@\n", "\n#@\n"]), (' ', [" ", "  "]));

    private static void Check<T>(Func<string, Document<T>> open, string pattern, params (char Place, string[] Fillings)[] gaps)
        where T : class
    {
        var parts = pattern.Select(character => gaps.FirstOrDefault(gap => gap.Place == character).Fillings is { } fillings
            ? Gen.OneOfConst(fillings).Array[1, 3].Select(string.Concat)
            : Gen.Const(character.ToString()));
        var texts = parts.Aggregate((left, right) => left.Select(right, string.Concat));
        var cases = Gen.Select(texts, Gen.OneOfConst("\n", "\r\n"), Gen.Int[1, 50], Gen.OneOfConst("\t", " ", "    "));
        var random = new PCG(1, 2);
        for (var round = 0; round < Texts; round++)
        {
            var (unnumbered, lineEnd, width, indent) = cases.Generate(random, null, out _);
            var count = 0;
            var text = Regex.Replace(unnumbered, "@", _ => $"@{count++}").Replace("\n", lineEnd);
            var document = open(text);
            Assert.Empty(document.SyntaxErrors);

            var once = document.Format(width, indent);

            Assert.Equal(Number.Matches(text).Select(match => match.Value), Number.Matches(once).Select(match => match.Value));
            Assert.Subset(LineStarters(once), LineStarters(text));
            Assert.Equal(Tree.Print(document.Root), Tree.Print(open(once).Root));
            Assert.Equal(once, open(once).Format(width, indent));
            Assert.DoesNotMatch(@"[ \t]\r?\n", once);
        }
    }

    private static HashSet<string> LineStarters(string text) =>
        [.. Regex.Matches(text, @"(?m)^[ \t]*[/*<#%]+(@\d+)").Select(match => match.Groups[1].Value)];
}
