// This file is only compiled. It shows that the types of the app in several files are exact.
import { Router } from 'shallot';
import { unwrap } from 'shallot/client';
import { addNotes } from '../src/notes.ts';
import { signIn } from './client.ts';

const api = await signIn('', '', '');
const { id } = await unwrap(api['POST /api/notes']({ body: { text: 'Hello' } }));
const note = await unwrap(api['GET /api/notes/{id}']({ params: { id } }));
note.text satisfies string;

// @ts-expect-error A note has no title.
note.title;
// @ts-expect-error The text is a string.
api['POST /api/notes']({ body: { text: 1 } });
// @ts-expect-error The key includes the prefix.
api['POST /notes'];
// @ts-expect-error This group has no guard.
addNotes(new Router().group('/api'));
