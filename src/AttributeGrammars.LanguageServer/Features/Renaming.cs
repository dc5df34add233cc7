namespace AttributeGrammars.Editors;

/// <summary>Renames a declaration and its uses. It tries the edits, and refuses them if the program would mean something else.</summary>
internal sealed class Renaming(Language language, Caret caret, CancellationToken cancellation)
{
    private readonly Bindings bindings = new(language);
    private readonly Project project = caret.Project;

    /// <summary>The name at the caret, if it can be renamed.</summary>
    public Range Prepare()
    {
        DeclaredName();
        return caret.File.Text.RangeOf(caret.Lexeme!.Value.Start, caret.Lexeme.Value.End);
    }

    public WorkspaceEdit To(string newName, ClientSupport client)
    {
        var oldName = DeclaredName();
        var names = NamesToChange(oldName);
        if (newName != oldName)
        {
            RequireNoneUnread(oldName);
            RequireSameMeaning(names, newName);
        }

        var edits = names.ConvertAll(each =>
            (each.File, Edits: each.Names.ConvertAll(name => new TextEdit(each.File.Text.RangeOf(name.Start, name.End), newName))));
        return client.TakesVersionedEdits
            ? new(Changes: null, edits.ConvertAll(each => new TextDocumentEdit(new(each.File.Uri, each.File.Version), each.Edits)))
            : new(edits.ToDictionary(each => each.File.Uri, each => each.Edits), DocumentChanges: null);
    }

    /// <summary>One edit from the first name to the last, since each edit has its cost.</summary>
    private static (SourceFile File, int Start, int Length, string Text) Edit(SourceFile file, List<Lexeme> names, string newName)
    {
        var between = names.Zip(names.Skip(1), (name, next) => file.Text.Characters[name.End..next.Start].ToString());
        return (file, names[0].Start, names[^1].End - names[0].Start, string.Join(newName, ["", .. between, ""]));
    }

    private static bool AreNames(SourceFile file, List<Lexeme> oldNames, string newName)
    {
        var (lexemes, shift) = (file.Syntax.Lexemes, 0);
        foreach (var old in oldNames)
        {
            var expected = old with { Start = old.Start + shift, End = old.Start + shift + newName.Length };
            if (lexemes.At(expected.Start) is not { } found || found with { Terminal = old.Terminal } != expected)
            {
                return false;
            }

            shift += newName.Length - old.Length;
        }

        return true;
    }

    private static bool IsSpelled(Lexeme lexeme, string name, SourceFile file) =>
        file.Text.Characters[lexeme.Start..lexeme.End].Equals(name, StringComparison.OrdinalIgnoreCase);

    private static Lexeme RequireName(SourceFile file, NodeText node) => Bindings.NameOf(node, file.Syntax)
        ?? throw RequestException.Refusal($"A {node.Node.GetType().Name} has no name. Give its token a [Location(nameof(…))].");

    private string DeclaredName()
    {
        const string NoName = "There is no declared name here.";
        var declaration = bindings.DeclarationAt(caret) ?? throw RequestException.Refusal(NoName);
        var (file, node) = project.Find(declaration) ?? throw RequestException.Refusal("This name isn't declared in any of the files.");
        var name = file.Syntax.TextOf(RequireName(file, node));
        return IsSpelled(caret.Lexeme!.Value, name, caret.File) ? name : throw RequestException.Refusal(NoName);
    }

    /// <summary>A use that is spelled otherwise, such as an alias, stays.</summary>
    private List<(SourceFile File, List<Lexeme> Names)> NamesToChange(string oldName) =>
    [
        .. from mention in bindings.Mentions(caret, project.Files, withDeclaration: true, cancellation)
           let name = RequireName(mention.File, mention.Node)
           where IsSpelled(name, oldName, mention.File)
           group name by mention.File into inFile
           select (inFile.Key, inFile.Distinct().ToList()),
    ];

    /// <summary>What a repair deleted has no meaning, so it might be a use.</summary>
    private void RequireNoneUnread(string oldName)
    {
        foreach (var file in project.Files.Where(file => file.RootIfAny is null || file.Document.SyntaxErrors.Count > 0))
        {
            var syntax = file.Syntax;
            foreach (var name in syntax.Lexemes.From(0).Where(each => each.IsWord && IsSpelled(each, oldName, file)).Until(cancellation))
            {
                if (name.IsDeleted || !syntax.Nodes.Around(name.Start).Exists(node => node.NameStart == name.Start))
                {
                    var place = $"line {file.Text.LineOf(name.Start) + 1} of {Path.GetFileName(file.Name)}";
                    throw RequestException.Refusal($"A syntax error hides what '{oldName}' means in {place}. Correct that first.");
                }
            }
        }
    }

    private void RequireSameMeaning(List<(SourceFile File, List<Lexeme> Names)> names, string newName)
    {
        var (meanings, errors) = (bindings.Meanings(project, cancellation), Errors());
        var objection = SourceFile.WithEdits(names.ConvertAll(each => Edit(each.File, each.Names, newName)), () =>
        {
            project.Link();
            if (!names.TrueForAll(each => each.File.RootIfAny is not null && AreNames(each.File, each.Names, newName)))
            {
                return $"'{newName}' is not a name here.";
            }

            if (!bindings.Meanings(project, cancellation).SequenceEqual(meanings))
            {
                return $"The name '{newName}' would change what some use means.";
            }

            var after = Errors();
            var added = after.Count > errors.Count ? after.Except(errors).Concat(after).First() : null;
            return added is null ? null : $"The name '{newName}' would give an error: {added}";
        });
        if (objection is not null)
        {
            throw RequestException.Refusal(objection);
        }
    }

    private List<string> Errors() =>
    [
        .. from file in project.Files
           where file.RootIfAny is not null
           from diagnostic in FileDiagnostics.All(file, language).Until(cancellation)
           where diagnostic.Severity == EditorSeverity.Error
           select diagnostic.Message,
    ];
}
