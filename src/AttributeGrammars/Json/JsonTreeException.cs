using System.Text.Json;

namespace AttributeGrammars.CompilerServices;

/// <summary>A fault in the JSON of a tree. If the tree is part of a larger text, the serializer sets the path to its root.</summary>
/// <param name="reason">A sentence.</param>
/// <param name="pathInTree">From the root of the tree, such as <c>.Left.Items[2]</c>.</param>
/// <param name="isWholeText">Whether the tree is all that the serializer reads.</param>
/// <param name="cause">What a converter or a constructor threw.</param>
internal sealed class JsonTreeException(string reason, string pathInTree, bool isWholeText, Exception? cause)
    : JsonException(reason, isWholeText ? "$" + pathInTree : null, lineNumber: null, bytePositionInLine: null, cause)
{
    public string Reason => base.Message;

    public string WholePath => isWholeText ? Path! : (Path ?? "$") + pathInTree;

    public override string Message => $"{Reason} Path: {WholePath}";
}
