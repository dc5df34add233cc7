using AttributeGrammars.Core.Model;
using AttributeGrammars.Generator.Code.Printing;

namespace AttributeGrammars.Generator.Emitting.Nodes;

/// <summary>Wraps generated members in another part of a user's type.</summary>
internal static class PartialType
{
    /// <param name="interfaces">What this part adds to the type's bases, or empty.</param>
    /// <param name="attribute">What this part applies to the type, if anything.</param>
    public static void Write(CodeWriter code, TypeShell shell, string interfaces, Action members, string? attribute = null)
    {
        if (shell.Namespace.Length > 0)
        {
            code.Line($"namespace {shell.Namespace};");
            code.Gap();
        }

        var headers = shell.Headers;
        var scopes = headers.Take(headers.Count - 1).Select(header => code.Block(header)).ToList();
        if (attribute is not null)
        {
            code.Line(attribute);
        }

        scopes.Add(code.Block(interfaces.Length > 0 ? $"{headers[^1]} : {interfaces}" : headers[^1]));
        members();
        scopes.ForEach(scope => scope.Dispose());
    }
}
