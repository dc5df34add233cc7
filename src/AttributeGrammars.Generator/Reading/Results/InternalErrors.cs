using AttributeGrammars.Core.Model;

namespace AttributeGrammars.Generator.Reading.Results;

/// <summary>Turns a fault of ours into one finding, so that it never takes the user's build or editor down with it.</summary>
internal static class InternalErrors
{
    public static Finding Of(Exception exception, string type, string activity)
    {
        var where = exception.StackTrace?.Split('\n').FirstOrDefault(frame => frame.Contains(nameof(AttributeGrammars)))?.Trim();
        return new(Problem.InternalError, Place.OfType(type), exception is InsufficientExecutionStackException
            ? $"AttributeGrammars ran out of stack while {activity}. Split the most deeply nested rule into smaller parts."
            : $"AttributeGrammars failed while {activity}: {exception.GetType().Name}: {exception.Message} ({where}). "
                + "This is a fault in AttributeGrammars; please report it.");
    }
}
