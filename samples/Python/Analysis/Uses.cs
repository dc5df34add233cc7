using System.Text.RegularExpressions;

namespace Python;

/// <summary>An imported name in the scope that has it.</summary>
public readonly record struct ImportKey(Scope Scope, string Name)
{
    /// <summary>Those that a read of a name in some scope may use.</summary>
    public static IEnumerable<ImportKey> UsedBy(string name, Scope scope) =>
        scope.Importing(name).Select(owner => new ImportKey(owner, name));
}

// A name that is read must be defined, and an import must be read. Neither depends on the order of the statements.
public partial record Module
{
    [Collected] public partial IReadOnlyList<(ImportKey Key, SourceSpan Span)> Imports { get; }

    [Collected] public partial IReadOnlyList<ImportKey> UsedImports { get; }

    private void UseRules(Rules r) => r.Define(UnusedImports, () =>
    {
        var used = UsedImports.ToHashSet();

        // What a class imports is one of its attributes.
        var unused = Imports.Where(each => each.Key.Scope.Kind != ScopeKind.Class && !used.Contains(each.Key));
        return [.. unused.Select(each => new Finding(each.Span, $"'{each.Key.Name}' is imported but never used."))];
    });
}

public partial record Variable
{
    private void UseRules(Rules r)
    {
        r.ContributeAll((Module module) => module.UsedImports, () => ImportKey.UsedBy(Name, Scope), when: () => Role <= Role.ReadAndQuote);
        r.Contribute(
            (Module module) => module.UndefinedNames,
            () => new Finding(Span, $"'{Name}' is not defined."),
            when: () => Role <= Role.ReadAndQuote && Scope.Find(Name) is null);
    }
}

public partial record PlainString
{
    private static readonly Regex Word = new(@"\w+");

    [Inherited(Copy = true, Keep = false)] public partial Role Role { get; }

    [Inherited(Copy = true, Keep = false)] public partial Scope Scope { get; }

    private void UseRules(Rules r) => r.ContributeAll(
        (Module module) => module.UsedImports,
        () => Word.Matches(Text).SelectMany(word => ImportKey.UsedBy(word.Value, Scope)).ToList(),
        when: () => Role == Role.ReadAndQuote);
}

public partial record ImportedModule
{
    [Inherited(Copy = true, Keep = false)] public partial Scope Scope { get; }

    private void UseRules(Rules r) =>
        r.ContributeAll((Module module) => module.Imports, () => ImportKey.UsedBy(Bound, Scope).Take(1).Select(key => (key, Span)));
}

public partial record ImportFrom
{
    /// <summary>Whether it switches on features, which no code reads.</summary>
    [Synthesized(Keep = false)] public partial bool IsFuture { get; }

    private void UseRules(Rules r) => r.Define(IsFuture, () => Source is DottedName { Names: ["__future__"] });
}

public partial record ImportedName
{
    [Inherited(Copy = true, Keep = false)] public partial Scope Scope { get; }

    [Inherited(Copy = true, Keep = false)] public partial bool IsFuture { get; }

    private void UseRules(Rules r) => r.ContributeAll(
        (Module module) => module.Imports,
        () => ImportKey.UsedBy(Bound, Scope).Take(1).Select(key => (key, Span)),
        when: () => !IsFuture);
}
