namespace AttributeGrammars.Parsing.Tests.Printing;

internal static class Refused
{
    /// <summary>Asserts that a node can't be printed, and that the message has each fragment.</summary>
    public static void With(object node, params string[] fragments)
    {
        var message = Assert.Throws<ArgumentException>(() => Tree.Print(node)).Message;
        Assert.All(fragments, fragment => Assert.True(message.Contains(fragment, StringComparison.Ordinal), message));
    }
}
