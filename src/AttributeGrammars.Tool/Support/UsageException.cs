namespace AttributeGrammars.Tool.Support;

/// <summary>Something that the user can put right. The message is one line and says how.</summary>
internal sealed class UsageException(string message) : Exception(message.ReplaceLineEndings(" "));
