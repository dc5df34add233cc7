namespace Oberon0.Tests;

/// <summary>
/// Counts the procedures that an edit checks again. Each has a table of names and a variable of an array type, which are new objects
/// whenever their rules run. Each also has an error, which must move with its text.
/// </summary>
public class EditTests
{
    private const int Count = 200;

    [Theory]
    [InlineData("x := 7", "x := 8")]
    [InlineData("x := 7", "FOR x := 1 TO 2 DO\n\n row[x] := x END")]
    [InlineData("x := 7", "x := (")]
    public void An_edit_in_a_body_checks_no_other_procedure(string statement, string replacement)
    {
        var document = Open();
        var before = ScopesAndTypes(document);
        var start = document.Text.IndexOf("PROCEDURE P50(", StringComparison.Ordinal);
        document.Edit(document.Text.IndexOf(statement, start, StringComparison.Ordinal), statement.Length, replacement);

        Assert.Equal(0, CountChanged(before, ScopesAndTypes(document)));
        Assert.Equal(Module.Open(document.Text).Root!.Errors, document.Root!.Errors);
    }

    [Fact]
    public void The_bodies_of_a_case_stay_themselves_in_its_new_expansion()
    {
        var document = Module.Open("MODULE M; VAR x: INTEGER; BEGIN CASE x OF 1: x := y | 2: x := 3 END END M.");
        var body = ((Case)document.Root!.Block.Body!.Items[0]).Clauses[0].Body;
        Assert.Single(document.Root.Errors);
        document.Edit(document.Text.IndexOf('3', StringComparison.Ordinal), 1, "4");

        Assert.Single(document.Root!.Errors);
        var expansion = ((Case)document.Root.Block.Body!.Items[0]).Expansion;
        Assert.Same(body, ((If)expansion.Items[1]).Branches[0].Body);
    }

    [Fact]
    public void A_message_names_where_its_type_has_moved()
    {
        var document = Module.Open("MODULE M; VAR a: ARRAY 2 OF INTEGER; x: INTEGER; BEGIN x := a END M.");
        var before = Assert.Single(document.Root!.Errors).Message;
        document.Edit("MODULE M;".Length, 0, "\n");

        var after = Assert.Single(document.Root!.Errors).Message;
        Assert.NotEqual(before, after);
        Assert.Equal(Assert.Single(Module.Parse(document.Text).Errors).Message, after);
    }

    [Fact]
    public void A_new_global_checks_them_all()
    {
        var document = Open();
        var before = ScopesAndTypes(document);
        document.Edit(document.Text.IndexOf("total", StringComparison.Ordinal), 0, "more, ");
        Assert.Equal(2 * Count, CountChanged(before, ScopesAndTypes(document)));
    }

    private static AttributeGrammars.Document<Module> Open() => Module.Open(Outcome.Module(
        "TYPE Row = ARRAY 8 OF INTEGER; VAR total: INTEGER;\n" + string.Concat(Enumerable.Range(0, Count).Select(i => $"""
            PROCEDURE P{i}(VAR row: Row);
              VAR x: INTEGER; own: ARRAY 2 OF INTEGER;
              PROCEDURE Inner; VAR mine: ARRAY 2 OF Row; BEGIN total := mine END Inner;
            BEGIN x := 7; x := own
            END P{i};

            """))));

    /// <summary>For each procedure, the table of its body's names and the type of its last variable.</summary>
    private static List<(object Names, object Type)> ScopesAndTypes(AttributeGrammars.Document<Module> document) =>
        [.. document.Root!.Procedures().Select(block => ((object)block.Body!.Scope.Locals, (object)block.Declarations.Variables[^1].Type!))];

    private static int CountChanged(List<(object Names, object Type)> before, List<(object Names, object Type)> after)
    {
        Assert.Equal((2 * Count, 2 * Count), (before.Count, after.Count));
        return before.Zip(after).Count(pair => pair.First.Names != pair.Second.Names || pair.First.Type != pair.Second.Type);
    }
}
