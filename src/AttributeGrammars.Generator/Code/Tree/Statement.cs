namespace AttributeGrammars.Generator.Code.Tree;

/// <summary>A statement or a member: one line of C#, or a header with a block.</summary>
internal abstract record Statement
{
    public abstract Expression Code { get; }

    /// <summary>Null for a single line.</summary>
    public IReadOnlyList<Statement>? Body { get; init; }

    /// <summary>Stands at the end of the line.</summary>
    public string? Comment { get; init; }

    /// <summary>A comment above it, which starts a paragraph.</summary>
    public string? Heading { get; init; }

    /// <summary>Offers each expression in it, and in its body, for replacement.</summary>
    public Statement Rewrite(Func<Expression, Expression> replace)
    {
        var own = RewriteLine(expression => expression.Rewrite(replace));
        return Body is null ? own : own with { Body = [.. Body.Select(inner => inner.Rewrite(replace))] };
    }

    /// <summary>Replaces each statement in its body, at any depth and innermost first, by any number of others.</summary>
    public Statement RewriteBody(Func<Statement, IEnumerable<Statement>> replace) =>
        Body is null ? this : this with { Body = [.. Body.SelectMany(inner => replace(inner.RewriteBody(replace)))] };

    /// <summary>Meets each mention of a local, also the one that declares it.</summary>
    public virtual void ForEachLocal(Action<Local> action)
    {
        Code.ForEachLocal(action);
        foreach (var inner in Body ?? [])
        {
            inner.ForEachLocal(action);
        }
    }

    /// <summary>Replaces the expressions whose values the line itself uses.</summary>
    public virtual Statement RewriteLine(Func<Expression, Expression> replace) => this;
}

/// <summary>A statement that means nothing special to any pass.</summary>
internal record Line(Expression Text) : Statement
{
    public override Expression Code => Text;

    /// <summary>The lines of a documentation comment, without their slashes.</summary>
    public IReadOnlyList<string> Documentation { get; init; } = [];

    /// <summary>Stands on a line of its own above it.</summary>
    public string? Attribute { get; init; }

    public static Line Block(Expression header, IEnumerable<Statement> body) => new(header) { Body = [.. body] };

    /// <summary>A method, on one line if it has at most one statement. That must then be an expression.</summary>
    public static Line Method(Expression header, IReadOnlyList<Statement> body) => body switch
    {
        [] => new($"{header} {{ }}"),
        [{ Body: null } only] => new($"{header} => {only.Code}"),
        _ => Block(header, body),
    };

    public override Statement RewriteLine(Func<Expression, Expression> replace) => this with { Text = replace(Text) };
}
