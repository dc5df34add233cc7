namespace AttributeGrammars.Editors;

/// <summary>The keywords that the parser would take at a caret, and the user's names if it would take a name.</summary>
internal sealed class Completions(Language language, Caret caret)
{
    /// <summary>A longer list is narrowed by what has been typed, and the client asks again at the next letter.</summary>
    private const int MostNames = 500;

    private const int MostAttempts = 3;
    private const int KeywordKind = 14;

    /// <summary>The word that is being typed, if it has begun.</summary>
    private readonly Lexeme? word = caret.Lexeme is { IsWord: true } lexeme ? lexeme : null;

    public CompletionList List()
    {
        if (caret.Lexeme is { Kind: LexemeKind.Number } number && number.Start < caret.Index)
        {
            return new(IsIncomplete: false, []);
        }

        var start = word?.Start ?? StartOfLetters();
        var typed = caret.File.Text.Characters[start..caret.Index].ToString();

        // A client replaces just the letters before the caret, unless it is told more.
        var replaced = typed.All(char.IsLetterOrDigit) ? null : caret.File.Text.RangeOf(start, caret.Index);
        var continuation = caret.Syntax.ContinuationAt(start);
        List<string> keywords = [.. continuation.Keywords];
        var names = continuation.Name is { } name && language.Completions.Length > 0 ? NamesAt(start, continuation, name) : [];
        var isIncomplete = names.Count > MostNames;
        var offered = (isIncomplete ? Narrowed(names, typed) : names).Except(keywords).Take(MostNames);
        return new(isIncomplete, [.. offered.Select(each => Item(each, kind: null)), .. keywords.Select(each => Item(each, KeywordKind))]);

        CompletionItem Item(string label, int? kind) => new(label, kind, replaced is null ? null : new(replaced, label));
    }

    private static IEnumerable<string> Narrowed(List<string> names, string typed) => names
        .Where(name => name.StartsWith(typed, StringComparison.OrdinalIgnoreCase))
        .OrderBy(name => name.Length)
        .Concat(names.Where(name => LooseMatch.Finds(typed, name)));

    /// <summary>The start of a keyword is no token in a grammar that has no names.</summary>
    private int StartOfLetters()
    {
        var start = caret.Index;
        while (caret.Lexeme is { IsDeleted: true } && start > 0 && char.IsLetter(caret.File.Text.Characters[start - 1]))
        {
            start--;
        }

        return start;
    }

    private List<string> NamesAt(int start, Continuation continuation, int name)
    {
        if (word is { Kind: LexemeKind.Name, IsDeleted: false } && caret.Nodes.Count > 0)
        {
            return Ask(caret.Nodes);
        }

        // No node stands there to be asked, so one is made.
        var end = word?.End ?? caret.Index;
        var next = caret.Syntax.Lexemes.From(end + 1).FirstOrDefault(lexeme => lexeme.Kind != LexemeKind.Comment);
        var answers =
            from text in continuation.TextsWith(name, next.Terminal).Take(MostAttempts)
            select SourceFile.WithEdits([(caret.File, start, end - start, text)], () => AskIfKept(start));
        return answers.FirstOrDefault(names => names is not null) ?? [];
    }

    /// <summary>Null if a repair has deleted the name at an index.</summary>
    private List<string>? AskIfKept(int index)
    {
        caret.Project.Link();
        var syntax = caret.File.Syntax;
        return syntax.Lexemes.At(index) is { IsDeleted: false } ? Ask(syntax.Nodes.Around(index)) : null;
    }

    private List<string> Ask(List<NodeText> nodes)
    {
        foreach (var node in nodes)
        {
            var answers = language.Completions.Select(hook => hook.Ask(node.Node)).OfType<IEnumerable<string>>().ToList();
            if (answers.Count > 0)
            {
                // A name that a repair inserted is empty.
                return [.. answers.SelectMany(names => names).Where(name => !string.IsNullOrEmpty(name))];
            }
        }

        return [];
    }
}
