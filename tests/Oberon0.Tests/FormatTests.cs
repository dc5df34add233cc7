using System.Text;
using System.Text.RegularExpressions;
using AttributeGrammars;

namespace Oberon0.Tests;

public sealed partial class FormatTests
{
    private const string Tidy = """
        (* Heading,
           over two lines. *)
        MODULE M; (* behind *)
          CONST
            N = -1; (* one (* nested *) *)

            K = N * (2 + N);
          TYPE
            P = RECORD x, y: INTEGER END;
            Q = RECORD
              (* above a field *)
              a: ARRAY 3 OF P;
              b: BOOLEAN
            END;

          (* above a procedure *)
          PROCEDURE F(VAR q: Q; (* in *) i: INTEGER);
            VAR
              j: INTEGER;
          BEGIN
            IF ~q.b THEN
              q.a[i].x := 1
            ELSIF i >= 2 THEN
              (* nothing *)
            ELSE
              F(q, i (* again *))
            END;

            (* a paragraph *)
            CASE i OF
              1, 2..3: j := 0
            | 4:
                WHILE j # 0 DO
                  j := j DIV 2
                END
            END
          END F;

        BEGIN
          FOR undeclared := 1 TO TRUE BY 2 DO
            WriteLn
          END
        END M.

        (* last *)

        """;

    private static Outcome Format(string module) => Outcome.Of("format", "-", Encoding.UTF8.GetBytes(module));

    [GeneratedRegex(@"\(\*\d+\*\)")]
    private static partial Regex NumberedComment { get; }

    [Fact]
    public void A_tidy_module_stays_as_it_is_though_it_has_type_errors()
    {
        Assert.NotEmpty(Outcome.Check(Tidy).Errors);
        Format(Tidy).Printed(Tidy);
    }

    [Fact]
    public void Indentation_line_ends_and_further_blank_lines_do_not_count()
    {
        var untidy = Regex.Replace(Tidy, @"\n +(?=[^ ])(?!over)", "\n\t").Replace("\n\n", "\n \n\n").Replace(" := ", ":=").Replace("\n", "\r\n");
        Format(untidy).Printed(Tidy);
    }

    [Fact]
    public void Tokens_that_say_nothing_go_and_their_comments_stay() =>
        Format("MODULE M;CONST(*a*)VAR BEGIN;P((*b*));;\n\n;x:=007;(*c*)END M.")
            .Printed("MODULE M; (*a*)\nBEGIN\n  P (*b*);\n\n  x := 007 (*c*)\nEND M.\n");

    [Fact]
    public void Long_lines_are_broken()
    {
        var names = Enumerable.Range(0, 40).Select(i => $"name{i}").ToList();
        var heading = $"PROCEDURE P({string.Join(";", names.Select(name => $"{name}:INTEGER"))})";
        var lines = Format(Outcome.Module($"{heading}; END P; BEGIN x := {string.Join("+", names)}")).Output.Split('\n');
        Assert.InRange(lines.Max(line => line.Length), 80, 100);
        Assert.Contains("    name7: INTEGER;", lines);
    }

    [Fact]
    public void A_syntax_error_is_refused()
    {
        Outcome.Fails(Format, Outcome.Module("BEGIN x := ^;"), "Expected");
        Assert.Empty(Format(Outcome.Module("BEGIN x := ;")).Output);
    }

    [Fact]
    public void Comments_anywhere_are_kept_in_order_and_formatting_twice_changes_nothing()
    {
        var bare = Regex.Replace(Tidy, @"(?s)\(\*.*?\*\)( \*\))?", " ").Replace("WriteLn", ";WriteLn();;");
        var tokens = Regex.Matches(bare, @"\w+|:=|>=|\.\.|\S").Select(match => match.Value).Append("").ToList();
        string[] spaces = [" ", " ", "\n", "\n\n\n"];
        for (var seed = 0; seed < 200; seed++)
        {
            var (random, source, count) = (new Random(seed), new StringBuilder(), 0);
            foreach (var token in tokens)
            {
                while (random.Next(4) == 0)
                {
                    source.Append(spaces[random.Next(spaces.Length)]).Append("(*").Append(count++).Append("*)");
                }

                source.Append(spaces[random.Next(spaces.Length)]).Append(token);
            }

            var once = Format(source.ToString()).Output;
            Assert.Equal(Enumerable.Range(0, count).Select(number => $"(*{number}*)"), NumberedComment.Matches(once).Select(match => match.Value));
            Assert.Equal(Tree.Print(Module.Parse(bare)), Tree.Print(Module.Parse(once)));
            Format(once).Printed(once);
        }
    }
}
