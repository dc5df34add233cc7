using AttributeGrammars.Core.Model;

namespace AttributeGrammars.Generator.Emitting;

/// <summary>Wraps generated members in another part of a user's type.</summary>
internal static class PartialType
{
    /// <param name="interfaces">What this part adds to the type's bases, or empty.</param>
    public static void Write(CodeWriter code, TypeShell shell, string interfaces, Action members)
    {
        List<string> headers = [.. shell.Namespace.Length > 0 ? [$"namespace {shell.Namespace}"] : Array.Empty<string>(), .. shell.Headers];
        var scopes = headers.Select((header, i) => code.Block(i == headers.Count - 1 && interfaces.Length > 0 ? $"{header} : {interfaces}" : header)).ToList();
        members();
        scopes.ForEach(scope => scope.Dispose());
    }
}
