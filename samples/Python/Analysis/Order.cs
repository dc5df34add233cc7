namespace Python;

/// <summary>Finds the first parameter or argument that is out of order.</summary>
internal static class Order
{
    public static Finding? OfParameters(IReadOnlyList<Parameter> parameters)
    {
        var (hasDefault, hasSlash, hasStar) = (false, false, false);
        for (var i = 0; i < parameters.Count; i++)
        {
            var (parameter, next) = (parameters[i], i + 1 < parameters.Count ? parameters[i + 1].Head : null);
            var sign = parameter.Head.Stars ?? parameter.Head.Separator;
            var annotation = (parameter as TypedParameter)?.Annotation;
            var mistake = sign switch
            {
                not null when parameter.Default is not null => $"'{sign}' can't have a default value.",
                _ when annotation is not null && parameter.Head.Name is null => $"'{sign}' can't be annotated.",
                not "*" when annotation is Starred => "Only a '*' parameter can have a starred annotation.",
                "/" when i == 0 || hasSlash || hasStar => "'/' comes once, after a parameter and before any '*'.",
                "*" when hasStar => "'*' can come only once.",
                "*" when parameter.Head.Name is null && next is not { Stars: null, Name: not null } => "A name must follow a bare '*'.",
                "**" when next is not null => "The '**' parameter must be the last.",
                null when hasDefault && !hasStar && parameter.Default is null =>
                    "This parameter needs a default value, like the one before it.",
                _ => null,
            };
            if (mistake is not null)
            {
                return new(parameter.Span, mistake);
            }

            hasDefault |= parameter.Default is not null;
            hasSlash |= sign == "/";
            hasStar |= sign == "*";
        }

        return null;
    }

    public static Finding? OfArguments(IReadOnlyList<Argument> arguments)
    {
        var (hasKeyword, hasMapping) = (false, false);
        foreach (var argument in arguments)
        {
            if (argument is PositionalArgument { Value: var value } && (hasMapping || (hasKeyword && value is not Starred)))
            {
                return new(argument.Span, "A positional argument can't follow a keyword argument.");
            }

            hasKeyword |= argument is KeywordArgument;
            hasMapping |= argument is KeywordArgument { Name: null };
        }

        return null;
    }
}
