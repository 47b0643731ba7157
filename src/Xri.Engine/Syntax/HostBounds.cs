namespace Xri.Engine;

/// <summary>The bounds of <c>[ userinfo "@" ] host [ ":" port ]</c>.</summary>
internal readonly record struct HostBounds(int HostStart, int HostEnd, int End)
{
    public static HostBounds Find(string text, int start, int end)
    {
        var hostStart = start;
        var colon = -1;
        var i = start;
        while (i < end && !Delimiters.EndsSegment(text[i]))
        {
            switch (text[i])
            {
                case '@':
                    hostStart = i + 1;
                    colon = -1;
                    break;
                case ']' when text[hostStart] == '[':
                    colon = -1;
                    break;
                case ':' when colon < 0:
                    colon = i;
                    break;
            }

            i++;
        }

        return new HostBounds(hostStart, colon < 0 ? i : colon, i);
    }
}
