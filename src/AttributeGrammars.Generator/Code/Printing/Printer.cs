using System.Text;
using AttributeGrammars.Generator.Code.Tree;

namespace AttributeGrammars.Generator.Code.Printing;

/// <summary>Turns the tree into text. It decides nothing but white space.</summary>
internal static class Printer
{
    [ThreadStatic]
    private static StringBuilder? buffer;

    public static string TextOf(Expression expression) => Append((buffer ??= new()).Clear(), expression).ToString();

    /// <summary>Prints the members of a type. Blank lines set apart those that take more than one line.</summary>
    public static void PrintMembers(CodeWriter code, IEnumerable<Statement> members)
    {
        var followsBlock = false;
        foreach (var member in members)
        {
            if (followsBlock || member is { Body: not null } or Line { Documentation.Count: > 0 })
            {
                code.Gap();
            }

            Print(code, member);
            followsBlock = member.Body is not null;
        }
    }

    private static void Print(CodeWriter code, Statement statement)
    {
        if (statement.Heading is { } heading)
        {
            code.Gap();
            code.Comment(heading);
        }

        foreach (var documentation in (statement as Line)?.Documentation ?? [])
        {
            code.Line($"/// {documentation}");
        }

        if (statement is Line { Attribute: { } attribute })
        {
            code.Line(attribute);
        }

        var line = TextOf(statement.Code) + (statement.Comment is { } comment ? " " + CodeWriter.AsComment(comment) : "");
        if (statement.Body is not { } body)
        {
            code.Line(line);
            return;
        }

        using (code.Block(line, statement is Dispatch ? "};" : "}"))
        {
            foreach (var inner in body)
            {
                Print(code, inner);
            }
        }
    }

    private static StringBuilder Append(StringBuilder text, Expression expression)
    {
        text.Append((expression as Text)?.Code);
        foreach (var part in expression.Parts)
        {
            Append(text, part);
        }

        return text;
    }
}
