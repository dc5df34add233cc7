namespace AttributeGrammars.Editors;

/// <summary>The keywords that the parser would take at a caret, and the user's names if it would take a name.</summary>
internal sealed class Completions
{
    /// <summary>A longer list is narrowed by what has been typed, and the client asks again at the next letter.</summary>
    private const int MostNames = 300;

    private const int MostAttempts = 3;
    private const int KeywordKind = 14;

    private readonly Language language;
    private readonly Caret caret;

    /// <summary>The word that is being typed, if it has begun.</summary>
    private readonly Lexeme? word;
    private readonly int start;

    /// <summary>The part of it before the caret.</summary>
    private readonly string typed;

    private bool isIncomplete;

    public Completions(Language language, Caret caret)
    {
        (this.language, this.caret, word) = (language, caret, caret.Lexeme is { IsWord: true } ? caret.Lexeme : null);
        start = word?.Start ?? StartOfLetters(caret);
        typed = caret.File.Text.Characters[start..caret.Index].ToString();
    }

    public CompletionList List()
    {
        if (IsInNumber())
        {
            return new(IsIncomplete: false, []);
        }

        // A client replaces just the letters before the caret, unless it is told more.
        var replaced = typed.All(char.IsLetterOrDigit) ? null : caret.File.Text.RangeOf(start, caret.Index);
        using var continuation = caret.Syntax.ContinuationAt(start);
        List<string> keywords = [.. continuation.Keywords];
        var names = continuation.Name is { } name && language.Completions.Length > 0 ? Names(continuation, name).Except(keywords) : [];
        return new(isIncomplete, [.. names.Select(each => Item(each, kind: null)), .. keywords.Select(each => Item(each, KeywordKind))]);

        CompletionItem Item(string label, int? kind) => new(label, kind, replaced is null ? null : new(replaced, label));
    }

    /// <summary>The start of a keyword is no token in a grammar that has no names.</summary>
    private static int StartOfLetters(Caret caret)
    {
        var index = caret.Index;
        while (caret.Lexeme is { IsDeleted: true } && index > 0 && char.IsLetter(caret.File.Text.Characters[index - 1]))
        {
            index--;
        }

        return index;
    }

    private bool IsInNumber()
    {
        var last = caret.File.Text.Characters[..caret.Index].EndsWith('.') ? caret.Index - 2 : caret.Index - 1;
        return last >= 0 && caret.Syntax.Lexemes.At(last)?.Kind == LexemeKind.Number;
    }

    private List<string> Names(Continuation continuation, int name)
    {
        if (word is { Kind: LexemeKind.Name, IsDeleted: false } && caret.Nodes.Count > 0)
        {
            return Ask(caret.Nodes) ?? [];
        }

        var end = word?.End ?? caret.Index;
        var next = caret.Syntax.Lexemes.From(end + 1).FirstOrDefault(lexeme => lexeme.Kind != LexemeKind.Comment);
        if (next.Terminal == name && FollowsInLine(next) && Ask(caret.Syntax.Nodes.Around(next.Start)) is { } ofNext)
        {
            return ofNext;
        }

        // No node stands there to be asked, so one is made.
        var answers =
            from text in continuation.TextsWith(name, next.Terminal).Take(MostAttempts)
            select SourceFile.WithEdits([(caret.File, start, end - start, text)], AskIfKept);
        return answers.FirstOrDefault(names => names is not null) ?? [];
    }

    /// <summary>Whether the parser took a token where it would take one at the caret.</summary>
    private bool FollowsInLine(Lexeme next) => next.Start >= start && caret.File.Text.Characters[start..next.Start].Trim(" \t").IsEmpty
        && !caret.Syntax.Repairs.Exists(repair => repair.Start <= next.Start && start <= repair.End);

    /// <summary>Null if a repair has deleted the name.</summary>
    private List<string>? AskIfKept()
    {
        caret.Project.Link();
        var syntax = caret.File.Syntax;
        return syntax.Lexemes.At(start) is { IsDeleted: false } ? Ask(syntax.Nodes.Around(start)) ?? [] : null;
    }

    /// <summary>Null if no node answers.</summary>
    private List<string>? Ask(List<NodeText> nodes)
    {
        foreach (var node in nodes)
        {
            var answers = language.Completions.Select(hook => hook.Ask(node.Node)).OfType<IEnumerable<string>>().ToList();
            if (answers.Count > 0)
            {
                // A name that a repair inserted is empty.
                return Narrowed(answers.SelectMany(names => names).Where(name => !string.IsNullOrEmpty(name)));
            }
        }

        return null;
    }

    /// <summary>All of a few names. Of many, those that begin with what has been typed, and then those that match it loosely.</summary>
    private List<string> Narrowed(IEnumerable<string> names)
    {
        var (beginning, matching, others) = (new List<string>(), new List<string>(), new List<string>());
        foreach (var name in names.TakeWhile(_ => beginning.Count <= MostNames))
        {
            var list = name.StartsWith(typed, StringComparison.OrdinalIgnoreCase) ? beginning
                : LooseMatch.Finds(typed, name) ? matching
                : others;
            if (list.Count <= MostNames)
            {
                list.Add(name);
            }
        }

        isIncomplete = beginning.Count + matching.Count + others.Count > MostNames;
        return [.. beginning.Concat(matching).Concat(isIncomplete ? [] : others).Take(MostNames)];
    }
}
