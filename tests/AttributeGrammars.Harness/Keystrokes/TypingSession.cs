using System.Text.Json;

namespace AttributeGrammars.Tests.Harness;

/// <summary>Types into a document, and compares it with a fresh one after each keystroke.</summary>
/// <param name="open">The grammar's Open.</param>
public sealed class TypingSession<T>(Func<string, Document<T>> open)
    where T : class
{
    /// <summary>For a grammar with Recover: what its TryParse gives.</summary>
    public Func<string, (T Tree, IReadOnlyList<SyntaxError> Errors)>? Parse { get; init; }

    /// <summary>Spells out the attributes of a root.</summary>
    public Func<T, string>? Attributes { get; init; }

    /// <summary>Gives how many of the keystrokes left the text with errors.</summary>
    public int Run(string text, Typist typist, int keystrokes)
    {
        var (document, broken) = (open(text), 0);
        (T Root, ParsedFacts Facts, string? Attributes)? older = null;
        for (var i = 0; i < keystrokes; i++)
        {
            var (before, keystroke, oldRoot) = (text, typist.Next(text), document.Root);
            document.Edit(keystroke.Start, keystroke.Length, keystroke.Text);
            text = keystroke.Apply(text);
            Assert.Equal(text, document.Text);
            Assert.Equal(text == before, ReferenceEquals(oldRoot, document.Root));

            var fresh = open(text);
            var (expected, found) = (new ParsedFacts(fresh.Root, fresh.SyntaxErrors), new ParsedFacts(document.Root, document.SyntaxErrors));
            expected.AssertSame(found, Context);
            AssertFindsInnermost(document, found, Math.Min(keystroke.Start, text.Length));
            AssertFindsInnermost(document, found, i * 7919 % (text.Length + 1));
            if (Parse?.Invoke(text) is var (tree, errors))
            {
                new ParsedFacts(tree, errors).AssertSame(found, Context);
            }

            // Some edits follow each other with no read between.
            var attributes = i % 3 == 1 ? null : Attributes?.Invoke(fresh.Root);
            Assert.Equal(attributes, attributes is null ? null : Attributes!(document.Root));
            if (i % 5 == 3 && older is var (root, facts, oldAttributes))
            {
                facts.AssertSame(new ParsedFacts(ReadRoot(root), []), Context);
                Assert.Equal(oldAttributes, oldAttributes is null ? null : Attributes!(root));
            }

            older = i % 5 == 0 ? (document.Root, new ParsedFacts(document.Root, []), attributes) : older;
            broken += fresh.SyntaxErrors.Count > 0 ? 1 : 0;

            string Context() => $"after keystroke {i}, {JsonSerializer.Serialize(keystroke)}, in {JsonSerializer.Serialize(before)}";
        }

        return broken;
    }

    private static T ReadRoot(T root)
    {
        _ = ParsedFacts.SpanOf(root);
        return root;
    }

    private static void AssertFindsInnermost(Document<T> document, ParsedFacts tree, int offset)
    {
        var innermost = tree.Nodes.FindLast(node => ParsedFacts.SpanOf(node) is var span && span.Start <= offset && offset < span.End);
        Assert.Same(innermost, document.NodeAt(offset));
    }
}
