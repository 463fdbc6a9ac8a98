using Google.Protobuf.Reflection;
using GraphSieve.Formats;
using GraphSieve.V1;
using Microsoft.AspNetCore.Http;
using Microsoft.Net.Http.Headers;

namespace GraphSieve.Gateway;

/// <summary>The formats and headers of the routes that take or return a file.</summary>
internal static class Attachments
{
    /// <summary>Takes the contract's name of a format, or the command line's.</summary>
    public static Format ParseFormat(string name) =>
        GraphReflection.Descriptor.FindTypeByName<EnumDescriptor>(nameof(Format)).FindValueByName(name) is { } value
            ? (Format)value.Number
            : FormatNames.Parse(name);

    /// <param name="warnings">What the format drops.</param>
    public static void Announce(HttpResponse response, string stem, Format format, IEnumerable<string> warnings)
    {
        var disposition = new ContentDispositionHeaderValue("attachment");
        string extension = FormatNames.ExtensionOf(format == Format.Unspecified ? Format.JsonLines : format);
        disposition.SetHttpFileName($"{stem}.{extension}");
        response.Headers.ContentDisposition = disposition.ToString();
        response.ContentType = format switch
        {
            Format.Csv => "text/csv; charset=utf-8",
            Format.Excel => "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
            Format.Parquet => "application/vnd.apache.parquet",
            _ => "text/plain; charset=utf-8",
        };
        response.Headers["GraphSieve-Warning"] = warnings.Where(JsonExchange.FitsHeader).ToArray();
    }
}
