import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { start } from '../../../test/support/sockets.ts';
import { concat, echoForm, inChunks, latin1, MULTIPART, multipart, part, post, refusal, sha } from './support/forms.ts';

const formOf = (...parts) => post(multipart(...parts), MULTIPART).form();

describe('file names', () => {
  test.for([
    ['filename="résumé 履歴.pdf"', 'résumé 履歴.pdf'],
    ['filename="C:\\dir\\a.txt"', 'a.txt'],
    ['filename="C:\\\\dir\\\\a.txt"', 'a.txt'],
    ['filename="../a.txt"', 'a.txt'],
    ['filename=".."', ''],
    ['filename="dir\\"', ''],
    ['filename="a%22b%22.txt"', 'a"b".txt'],
    ['filename="a\\"b\\".txt"', 'a"b".txt'],
    ['filename="a%0D%0Ab\0.txt"', 'ab.txt'],
    ['filename="100%25 a+b;c.txt"', '100%25 a+b;c.txt'],
    ['FILENAME=plain.txt', 'plain.txt'],
    ["filename=x.txt; filename*=utf-8''%E5%B1%A5+%E6%AD%B4.txt", '履+歴.txt'],
    ["filename*=ISO-8859-1'de'%FCber.txt; filename=x.txt", 'über.txt'],
    ["filename*=utf-8''..%2F..%2Fa.txt", 'a.txt'],
    ['filename="=?utf-8?B?csOpc3Vtw6kucGRm?="', 'résumé.pdf'],
    ['filename="=?ISO-8859-1?Q?=FCber_5%25?= =?utf-8?q?.txt?="', 'über 5%25.txt'],
    ['filename="=?not encoded?=.txt"', '=?not encoded?=.txt'],
  ])('%j arrives as %j', async ([parameters, name]) => {
    const { call } = await start(echoForm);
    const body = multipart(part(`name="file"; ${parameters}`, 'x'));
    expect((await call('POST', '/', { headers: MULTIPART, body })).json().files).toMatchObject([{ name, size: 1 }]);
  });
});

describe('clients', () => {
  test("fetch's FormData arrives whole", async () => {
    const { url } = await start(echoForm);
    const body = new FormData();
    body.append('say "hi"', 'grüß\r\ndich');
    body.append('tag', 'a');
    body.append('tag', '');
    body.append('file', new File(['\r\n--\r\n'], 'a.csv', { type: 'text/csv' }));
    body.append('file', new File([], 'empty.txt', { type: 'text/plain' }));
    expect(await (await fetch(url, { method: 'POST', body })).json()).toEqual({
      fields: { 'say "hi"': 'grüß\r\ndich', tag: ['a', ''] },
      files: [
        { name: 'a.csv', type: 'text/csv', size: 6, sha: sha('\r\n--\r\n') },
        { name: 'empty.txt', type: 'text/plain', size: 0, sha: sha('') },
      ],
    });
  });

  test('a file input left empty is neither a file nor a field', async () => {
    const { call } = await start(echoForm);
    const body = multipart(part('name="file"; filename=""', '', 'Content-Type: application/octet-stream'));
    expect((await call('POST', '/', { headers: MULTIPART, body })).json()).toEqual({ fields: {}, files: [] });
  });

  test('.NET and PowerShell may quote the boundary, leave names bare and encode them as words', async () => {
    const body = multipart(
      part('name=title', 'é', 'Content-Type: text/plain; charset=utf-8'),
      part('name="=?utf-8?B?R3LDtsOfZQ==?="', '3'),
      part("name=file; filename=a.csv; filename*=utf-8''a.csv", '1,2'),
    );
    const form = await post(body, { 'content-type': 'Multipart/Form-Data; boundary="XyZ"' }).form();
    expect(form.toObject()).toEqual({ title: 'é', Größe: '3' });
    expect(form.file('file')).toMatchObject({ name: 'a.csv', type: 'text/plain' });
  });

  test('Java may name a charset for each part and for the whole, and send bytes without a file name', async () => {
    const body = multipart(
      part('name="a"', latin1('é'), 'Content-Type: text/plain; charset=ISO-8859-1', 'Content-Transfer-Encoding: 8bit'),
      part('name="b"', latin1('\xfe\xff\0\xe9'), 'Content-Type: text/plain; charset=UTF-16'),
      part('name="c"', latin1('é')),
      part('name="d"', '{"é":1}', 'Content-Type: application/json'),
      part(
        'name="file"',
        latin1('\xff'),
        'Content-Type: application/octet-stream',
        'Content-Transfer-Encoding: binary',
      ),
    );
    const form = await post(body, { 'content-type': 'multipart/form-data;charset=ISO-8859-1;boundary=XyZ' }).form();
    expect(form.toObject()).toEqual({ a: 'é', b: 'é', c: 'é', d: '{"é":1}' });
    expect(form.file('file')).toMatchObject({ name: '', size: 1 });
  });

  test('_charset_ covers names and values on both sides of it', async () => {
    // In Shift_JIS the second byte of 表 is a backslash.
    const form = await formOf(
      part(latin1('name="\x95\x5c"'), latin1('\x82\xa0')),
      part('name="_charset_"', 'Shift_JIS'),
      part(latin1('name="file"; filename="\x95\x5c.txt"'), 'x'),
    );
    expect(form.toObject()).toEqual({ 表: 'あ', _charset_: 'Shift_JIS' });
    expect(form.file('file').name).toBe('表.txt');
  });

  test('a body may be chunked and compressed, and have a preamble and an epilogue', async () => {
    const { call } = await start(echoForm);
    const body = inChunks(gzipSync(concat('hello\r\n', multipart(part('name=a', '1')), 'bye')), 7);
    const response = await call('POST', '/', { headers: { ...MULTIPART, 'content-encoding': 'gzip' }, body });
    expect(response.json().fields).toEqual({ a: '1' });
  });

  test.for(['', '--XyZ--\r\n', '--XyZ--'])('%j is a form without fields', async (body) => {
    expect((await post(body, MULTIPART).form()).toObject()).toEqual({});
  });

  test('__proto__ is an ordinary field', async () => {
    const form = await formOf(part('name="__proto__"', '1'), part('name="constructor"; filename="a"', '2'));
    expect(Object.entries(form.toObject())).toEqual([['__proto__', '1']]);
    expect(form.files('constructor')).toHaveLength(1);
    expect(form.files('toString')).toEqual([]);
  });
});

describe('faults', () => {
  const whole = multipart(part('name=a', '1'), part('name=b', '2'));

  test.for([
    ['LF line ends', whole.toString().replaceAll('\r\n', '\n'), 400, /LF, not CRLF/],
    ['CR line ends', whole.toString().replaceAll('\r\n', '\r'), 400, /CR, not CRLF/],
    ['a byte-order mark', concat('\uFEFF', whole), 400, /byte-order mark .* first boundary/],
    ['an indented first boundary', concat('\n  ', whole), 400, /must begin a line/],
    ['UTF-16', Buffer.from(`\uFEFF${whole}`, 'utf16le'), 400, /saved as UTF-16/],
    ['no final boundary', part('name=a', '1'), 400, /before its final boundary/],
    ['no dashes after the last boundary', concat(part('name=a', '1'), '--XyZ\r\n'), 400, /before its final boundary/],
    ['another boundary', whole.toString().replaceAll('XyZ', 'abc'), 400, /does not hold the boundary "XyZ"/],
    [
      'no empty line',
      multipart('--XyZ\r\nContent-Disposition: form-data; name=a\r\n1\r\n'),
      400,
      /do not end in an empty line/,
    ],
    ['no disposition', multipart('--XyZ\r\nContent-Type: text/plain\r\n\r\n1\r\n'), 400, /without Content-Disp/],
    ['no name', multipart(part('filename=a', '1')), 400, /no name/],
    ['an invalid value', multipart(part('name=city', latin1('Köln'))), 400, /"city" is not valid utf-8/],
    ['an invalid file name', multipart(part(latin1('name=f; filename="ö"'), '')), 400, /file name .* not valid/],
    ['an invalid filename*', multipart(part("name=f; filename*=utf-8''%FF", '')), 400, /file name .* not valid/],
    ['an unknown charset', multipart(part('name=a', '1', 'Content-Type: text/plain; charset=x')), 415, /"x"/],
    ['base64', multipart(part('name=a', 'MQ==', 'Content-Transfer-Encoding: base64')), 415, /"base64"/],
    ['huge part headers', multipart(part(`name=a; filename="${'a'.repeat(99_000)}"`, '')), 413, /headers/],
  ])('%s is refused by name', async ([, body, status, message]) => {
    await expect(post(body, MULTIPART).form()).rejects.toMatchObject(refusal(status, message));
  });

  test.for([
    ['multipart/form-data', 400, /no boundary/],
    [`multipart/form-data; boundary=${'a'.repeat(251)}`, 400, /at most 250/],
    ['multipart/mixed; boundary=XyZ', 415, /multipart\/mixed/],
  ])('a bad Content-Type is refused by name (%#)', async ([type, status, message]) => {
    await expect(post(whole, { 'content-type': type }).form()).rejects.toMatchObject(refusal(status, message));
  });

  test.for([
    [{ parts: 1 }, 413, /more than 1 parts/],
    [{ fields: 1 }, 400, /more than 1 fields/],
    [{ body: 20 }, 413, /text of the form is larger than the limit of 20/],
    [{ upload: whole.length - 1 }, 413, /larger than the limit/],
    [{ parts: 2, fields: 2, upload: whole.length }, 200, /"b":"2"/],
  ])('under the limits %j two fields get %i', async ([limits, status, message]) => {
    const { call } = await start(echoForm, { limits });
    const response = await call('POST', '/', { headers: MULTIPART, body: whole });
    expect(response).toMatchObject({ status, text: expect.stringMatching(message) });
  });
});

test('copies of a request share one form, and the bytes stay readable', async () => {
  const body = multipart(part('name=a', '1'));
  const request = post(inChunks(body, 5), MULTIPART);
  const [form, again, bytes] = await Promise.all([request.form(), request.withMethod('PUT').form(), request.bytes()]);
  expect(again).toBe(form);
  expect(Buffer.from(bytes)).toEqual(body);
  expect(await request.input()).toEqual({ a: '1' });
});
